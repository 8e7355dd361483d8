const ROUNDS = 3;

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/**
 * The readers take each image in turns, over several rounds, and an image's time is its least: that leaves out
 * compiling, and most of what else the machine is doing. The first reader is the peer.
 * @param countOf how many of the reads of an image count.
 */
export async function compare(readers, images, countOf) {
  const results = Object.entries(readers).map(([name, read]) => ({ name, read, times: [], count: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, image] of images.entries()) {
      for (const result of results) {
        const start = process.cpuUsage();
        const reads = await result.read(image);
        const { user, system } = process.cpuUsage(start);
        result.times[index] = Math.min(result.times[index] ?? Infinity, (user + system) / 1000);
        if (round === 0) result.count += countOf(reads, index);
      }
    }
  }
  const rowOf = ({ times, count }) => ({
    read: count,
    'median CPU ms': Number(quantile(times, 0.5).toFixed(1)),
    '95th percentile': Number(quantile(times, 0.95).toFixed(1)),
    'median, against the peer': Number((quantile(times, 0.5) / quantile(results[0].times, 0.5)).toFixed(2)),
  });
  return Object.fromEntries(results.map((result) => [result.name, rowOf(result)]));
}
