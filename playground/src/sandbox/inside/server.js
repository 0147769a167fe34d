// The server's code runs in a worker, which has no DOM and ends with this frame.
onmessage = ({ data: { script, code } }) => {
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(script)}`);
  worker.onmessage = ({ data }) => parent.postMessage(data, "*");
  worker.postMessage(code);
};
