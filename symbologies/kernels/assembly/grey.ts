/** Luminance (ITU-R BT.601), with transparency laid on white as a page or screen would show it. */
export function greyFromRgba(rgba: usize, grey: usize, count: i32): void {
  for (let index = 0; index < count;) {
    if (ASC_FEATURE_SIMD) {
      for (; index + 16 <= count; index += 16) {
        const at = rgba + 4 * index;
        const a = v128.load(at);
        const b = v128.load(at, 16);
        const c = v128.load(at, 32);
        const d = v128.load(at, 48);
        const common = v128.and(v128.and(a, b), v128.and(c, d));
        if (v128.any_true(i32x4.shr_u(v128.not(common), 24))) break;
        v128.store(grey + index, i8x16.narrow_i16x8_u(luminances(a, b), luminances(c, d)));
      }
    }
    for (const end = min(count, index + 16); index < end; index++) {
      const pixel = load<u32>(rgba + 4 * index);
      const luminance = (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255) + 128) >> 8;
      store<u8>(grey + index, 255 - (((255 - luminance) * (pixel >> 24) * 257 + 32768) >> 16));
    }
  }
}

/** @inline */
function luminances(a: v128, b: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.narrow_i32x4_u(weighed(a), weighed(b)), i16x8.splat(128)), 8);
}

/** @inline */
function weighed(pixels: v128): v128 {
  const redAndBlue = i32x4.dot_i16x8_s(v128.and(pixels, i16x8.splat(255)), i32x4.splat((29 << 16) | 77));
  return i32x4.add(redAndBlue, i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), i32x4.splat(150)));
}
