export const GROUP_SIZE = 8;

/**
 * How the fingerprints of instances 1 to 64 begin. Unlike the sums of the files, they stay the same when Git changes
 * the line ends or a spreadsheet saves a table again.
 */
const FINGERPRINTS = `
  065c0050c1fbebbe 2624275bc6ff8a8e a1b63b32577af3f3 14efd425ec6c4382
  5dde0cc68ade14f4 3ab0ce636b438697 8c86c398c330edff 278c21340ace2c3b
  609d2b6830c2287a 48de4d9a4c45cc56 f030563d31d24791 99441304e93904d1
  44cb987c11362cf4 718e4312d194f826 46cac48fa2807648 4397da868b7dbda1
  9560f6e78dac3872 014d664041eec2f6 6798fd4178ffeddf 28d21c28264f4a8f
  7534c20964bdeb6d 97368bfe66dcc32b f1fd4ecc611ad397 3d8b24cef127701a
  3eadc631c1e77e2f 5fc0f513a07150df 863d9e58e1d5e50a 56010c433817f36a
  e94477e88bea5786 f6c3415f9d38ad5f c82194112ad9a4d0 29f7635ee0dfdaa7
  2815ccfac6400673 34a64f38f01c4451 69743b943ec324ff 740cc19cd914957d
  4bb2d3f49de31607 fc9c290825b0f33c 718484f28d5ec7ae 94f839277f51f6fe
  8b1389660da5e5e2 12fc440ebe8ecd3a f16bdda8f6ab51cf 3d6feabde231ffd5
  61fb7ddc6842e8ac e0a7a8607d2447e4 d816c32c0b32da8e 8e133ec95c86f754
  33dad3bf099778d9 2578853f18d63143 d308be2450288466 914c625e6b380dd1
  f3cfff71df9fd552 a1f33a5a3cf08d8e 3265977fc6ebe130 c875286455488172
  37e5940dd2c46f62 e4c9d71727a844e2 8d479a4498eefd9c 645076e87dff791e
  60268073493812ee 967b19a4c4878da3 9674bf5f584c9265 67a0029b78cf2cc2
`
  .trim()
  .split(/\s+/);

export function benchmarkNumberOf(fingerprint: string): number | undefined {
  const index = FINGERPRINTS.findIndex((start) => fingerprint.startsWith(start));
  return index < 0 ? undefined : index + 1;
}

export function benchmarkGroupOf(benchmarkNumber: number): number {
  return Math.ceil(benchmarkNumber / GROUP_SIZE);
}
