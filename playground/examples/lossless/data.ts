export default {
  code: "007",
  grams: 250,
  sent: new Date("2030-01-31T09:30:00Z"),
  // Try "" here. Both show nothing, so only one of them needs to be carried.
  note: null,
  labels: new Set(["fragile", "this way up"]),
};
