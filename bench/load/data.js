/** Every string holds the id, so that no part of one response could pass for part of another. */
export function threadData(id) {
  const text = (index) => `Reply ${index} to ${id} & others`;
  // A slow client's page has to be larger than the socket's buffers, or the server would never have to wait for it.
  const [count, length] = id.startsWith("slow") ? [400, 12_000] : [30, 80];
  return {
    id,
    author: { name: `author of ${id}` },
    replies: Array.from({ length: count }, (_, votes) => ({ text: text(votes).padEnd(length, "."), votes })),
  };
}
