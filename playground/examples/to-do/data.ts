export default {
  tasks: [
    { title: "Check the tide table", done: true },
    { title: "Patch the sail", done: false },
    { title: "Pack lunch", done: false },
  ],
};
