// A fixed locale and time zone, so that the server and every browser write the same text.
const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** @param {Date} date */
export const formatDay = (date) => dayFormat.format(date);

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export const plural = (count, one, many) => (count === 1 ? one : many);
