/** This computer's calendar day, moved on, as YYYY-MM-DD. */
export function inDays(days) {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + days))
    .toISOString()
    .slice(0, 10);
}
