// What a person does at the kiosk, for a page or a frame of Playwright.

/** The status's text, once it has this headline. */
export async function status(page, headline) {
  const region = page.getByRole('status');
  await region.getByRole('heading', { name: headline, exact: true }).waitFor();
  return region.innerText();
}

export async function enter(page, text) {
  await page.locator('#text').fill(text);
  await page.locator('#text').press('Enter');
}
