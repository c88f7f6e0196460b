// Talks to the server. Each kind of slow work is a job of its own, and none stops another.

export const jobs = new Map(); // those that are running, by name
export const events = new EventTarget(); // "change" of any job, or of `link`
export const link = { lost: false }; // whether the last request went unanswered

const changed = () => events.dispatchEvent(new Event("change"));

function setLost(lost) {
  if (link.lost === lost) return;
  link.lost = lost;
  changed();
}

// Returns the answer, or nothing if the server is out of reach. A refusal is given as `failure`.
export async function ask(path, question) {
  try {
    const response = await fetch(path, { method: "POST", body: JSON.stringify(question) });
    const answer = response.ok ? await response.json() : { failure: await refusal(response) };
    setLost(false);
    return answer;
  } catch {
    setLost(true);
    return null;
  }
}

async function refusal(response) {
  return response.status < 500 ? response.text() : "The program failed on this design. The terminal says why.";
}

// Starts a job in place of any of the same name. Its `ended` resolves to "done", "failed", "lost",
// or the reason given to `stop`. If it failed, it has `errors`.
export function start(name, path, body, listener) {
  stop(name, "replaced");
  const job = { control: new AbortController(), progress: "" };
  jobs.set(name, job);
  job.ended = run(job, path, body, listener).then((end) => {
    if (jobs.get(name) === job) jobs.delete(name);
    if (end === "lost") setLost(true);
    setTimeout(changed); // after those who wait on it have acted
    return end;
  });
  changed();
  return job;
}

// Hanging up stops the server's work.
export function stop(name, reason = "stopped") {
  jobs.get(name)?.control.abort(reason);
  jobs.delete(name);
}

async function run(job, path, body, listener) {
  const { signal } = job.control;
  for await (const message of messages(path, body, signal)) {
    if (signal.aborted) break;
    if (message.errors) job.errors = message.errors;
    if (message.errors || message.done) return job.errors ? "failed" : "done";
    if (message.progress) job.progress = message.progress;
    listener(message);
    changed();
  }
  return signal.aborted ? signal.reason : "lost";
}

// Yields each line of JSON as it comes, until the connection ends for any reason.
async function* messages(path, body, signal) {
  try {
    const response = await fetch(path, { method: "POST", body, signal });
    if (!response.ok) return yield { errors: [{ key: "", message: await refusal(response) }] };
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop();
      yield* lines.map((line) => JSON.parse(line));
    }
  } catch {
    // `run` tells a stop from a lost server.
  }
}
