// When orders yet to come will miss a port's or a vehicle's time. They cannot use it now, nor do they need it after the day.

let risePerSecond: f64 = 0;
let fadePerSecond: f64 = 0;
let fadeEndsAt: i32 = 0;
/** Where the share stops rising, and where it starts to fall. */
let topFrom: f64 = 0;
let topUntil: f64 = 0;

export function setPriceCurve(riseSeconds: f64, fadeSeconds: f64, endsAt: i32): void {
  risePerSecond = 1 / riseSeconds;
  fadePerSecond = 1 / fadeSeconds;
  fadeEndsAt = endsAt;
  const crossing = (riseSeconds * endsAt) / (riseSeconds + fadeSeconds);
  topFrom = Math.min(riseSeconds, crossing);
  topUntil = Math.max(-fadeSeconds + endsAt, crossing);
}

/** The share of the full price at `time`. */
export function priceShare(time: i32): f64 {
  const rising = risePerSecond * time;
  const fading = fadePerSecond * (fadeEndsAt - time);
  const share = rising < fading ? rising : fading;
  return share < 0 ? 0 : share < 1 ? share : 1;
}

/** The sum of the shares of all seconds before `time`. */
export function pricedSecondsUntil(time: i32): f64 {
  const until: f64 = time < fadeEndsAt ? time : fadeEndsAt;
  const risen = until < topFrom ? until : topFrom;
  const level = until < topUntil ? until : topUntil;
  const faded = (until - level) * (2.0 * fadeEndsAt - until - level) * fadePerSecond;
  return 0.5 * (risen * risen * risePerSecond + faded) + level - risen;
}
