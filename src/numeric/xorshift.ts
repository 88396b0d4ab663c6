/** Numbers in (0, 1) from Marsaglia's generator. They are always the same ones, so a search repeats itself. */
export function xorshift(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
