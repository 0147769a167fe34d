// The server renders main.prism with this. The browser never gets this file.
export default {
  title: "Why there are two tides a day",
  summary: "The Moon pulls harder on the near side of the Earth than on the far side, so the sea bulges at both.",
  details: "A coast turns through each bulge once a day.",
  isOpen: false,
  votes: 41,
  editorEmail: "desk@example.com",
};
