const verbs = ["Mapping", "Measuring", "Restoring", "Crossing", "Sketching", "Surveying", "Photographing"];
const places = ["the estuary", "a salt marsh", "the old harbour", "a tidal island", "the sea wall"];
const times = ["at dawn", "in winter", "by kayak", "on foot", "in fog", "after a storm"];

export default {
  stories: Array.from({ length: 200 }, (_, index) => ({
    title: [verbs, places, times].map((words) => words[index % words.length]).join(" "),
    words: 300 + ((index * 7919) % 2500),
    score: (index * 613 + 87) % 500,
  })),
};
