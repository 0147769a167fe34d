/** JSON has no dates, so the API's come as text in fields such as `postedAt`. */
const reviveDates = (key, value) => (key.endsWith("At") ? new Date(value) : value);

/**
 * Gets from the API, or posts `fields` to it. A failure's message is fit to show.
 * @param {string} path
 * @param {Record<string, string>} [fields]
 */
export async function api(path, fields) {
  const request = fields && { method: "POST", body: new URLSearchParams(fields) };
  const response = await fetch(`/api/${path}`, request).catch(() => {
    throw new Error("The server cannot be reached. Try again.");
  });
  const text = await response.text();
  if (response.ok) return JSON.parse(text, reviveDates);
  throw new Error(response.status < 500 ? JSON.parse(text).error : "The server failed. Try again.");
}
