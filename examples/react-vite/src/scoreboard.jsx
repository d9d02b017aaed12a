import { CACHES } from "./client.js";
import { useScores } from "./meter.js";

const BARS = 24;
const FRAME = 1000 / 60;
const UNUSED = { times: [], list: 0, rows: 0 };

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

export function Scoreboard({ active }) {
  const scores = useScores();
  // Both charts have one scale.
  const top = Math.max(2 * FRAME, ...Object.values(scores).flatMap(({ times }) => times.slice(-BARS)));
  const height = (time) => ({ height: `${(100 * time) / top}%` });
  return (
    <div className="scores">
      {Object.keys(CACHES).map((name) => {
        const { first, times, list, rows } = scores[name] ?? UNUSED;
        return (
          <section key={name} aria-label={name} aria-current={name === active} className={`score ${name}`}>
            <div>
              <h2>{name}</h2>
              <p className="time">
                <strong>{median(times)?.toFixed(1) ?? "–"}</strong> ms a key
              </p>
              <p className="quiet">median write and render</p>
            </div>
            <div className="chart" aria-hidden>
              {times.slice(-BARS).map((time, index) => (
                <i key={index} style={height(time)} />
              ))}
              <span style={height(FRAME)} />
            </div>
            <p className="first">
              First response: <em>{first?.cache.toFixed(0) ?? "–"} ms</em> until React has the data, then{" "}
              {first?.render.toFixed(0) ?? "–"} ms to render
            </p>
            <footer>
              <span>
                Keystrokes <b>{times.length}</b>
              </span>
              <span>
                Row renders <b>{rows}</b>
              </span>
              <span>
                List renders <b>{list}</b>
              </span>
              <span className="legend">one frame</span>
            </footer>
          </section>
        );
      })}
    </div>
  );
}
