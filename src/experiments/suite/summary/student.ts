/** The t for which Student's distribution puts the share `confidence` between -t and t. `degrees` is whole. */
export function studentBound(confidence: number, degrees: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let angle = high / 2; angle > low && angle < high; angle = (low + high) / 2) {
    if (shareWithin(angle, degrees) < confidence) low = angle;
    else high = angle;
  }
  return Math.sqrt(degrees) * Math.tan(high);
}

/** The share within ±√degrees · tan(angle). For whole degrees it is a finite sum of powers of the cosine. */
function shareWithin(angle: number, degrees: number): number {
  const cosine = Math.cos(angle);
  const isOdd = degrees % 2 === 1;
  let sum = 0;
  let term = isOdd ? cosine : 1;
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}
