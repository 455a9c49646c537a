import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Block, WhatIfForm } from "../../../server/src/features/preview/view";
import type { PageMessage, Selection } from "../messages";

interface WhatIfProps {
  readonly form: WhatIfForm;
  readonly query: Selection["fit"];
  readonly send: (message: PageMessage) => void;
  readonly draw: (block: Block) => VNode;
}

const SAMPLE = "MHz, mV, mW\n600, 825, 184\n1200, 950, 487\n1800, 1150, 1071";

export function WhatIfControls(props: WhatIfProps): VNode | null {
  const { form, send } = props;
  if (form.domains.length === 0) return null;
  const assume = (changes: readonly string[]): void => {
    send({ kind: "assume", changes });
  };
  const filled = form.domains.flatMap(({ fields }) => fields).filter(({ value }) => value !== "");
  return (
    <div class="what-if">
      <details open={form.isOpen}>
        <summary>{form.summary}</summary>
        <p class="caption">
          Type two end points as LOW..HIGH, or paste a column. kwatt remembers them for this board, and changes no file.
        </p>
        {form.domains.map(({ name, title, fields }) => (
          <fieldset key={name} class="fields">
            <legend>{title}</legend>
            {fields.map(({ key, label, problem, ...shown }) => (
              <label key={key}>
                <span>{label}</span>
                <TextField
                  {...shown}
                  rows={1}
                  name={`${label} of ${title}`}
                  isInvalid={problem !== undefined}
                  onSet={(text) => {
                    assume([`${key}=${text}`]);
                  }}
                />
              </label>
            ))}
            {fields.map(({ problem }) => problem !== undefined && <p class="problem">{problem}</p>)}
          </fieldset>
        ))}
        {filled.length > 0 && (
          <button
            onClick={assume.bind(
              undefined,
              filled.map(({ key }) => `${key}=`),
            )}
          >
            Assume nothing
          </button>
        )}
      </details>
      <Fit {...props} />
    </div>
  );
}

function Fit({ form: { domains, fit }, query = { text: "" }, send, draw }: WhatIfProps): VNode {
  const change = (part: Partial<typeof query>): void => {
    send({ kind: "select", change: { fit: { ...query, ...part } } });
  };
  return (
    <details>
      <summary>Fit a coefficient to measurements</summary>
      <div class="fields">
        <label>
          <span>Measured domain</span>
          <select
            value={(domains.find(({ name }) => name === query.domain) ?? domains[0])?.name}
            onChange={({ currentTarget }) => {
              change({ domain: currentTarget.value });
            }}
          >
            {domains.map(({ name, title }) => (
              <option value={name}>{title}</option>
            ))}
          </select>
        </label>
        <label title="How many CPUs were fully busy during the measurements">
          <span>Busy CPUs</span>
          <TextField
            rows={1}
            name="Busy CPUs"
            value={String(query.busyCpus ?? "")}
            placeholder="1"
            onSet={(text) => {
              change({ busyCpus: text.trim() === "" ? undefined : Number(text) || 0 });
            }}
          />
        </label>
        <label class="wide">
          <span>Frequency, voltage and power, with one OPP on each line</span>
          <TextField
            rows={5}
            name="Measurements"
            value={query.text}
            placeholder={SAMPLE}
            onSet={(text) => {
              change({ text });
            }}
          />
        </label>
      </div>
      <p class="actions">
        {fit?.edit !== undefined && <button onClick={send.bind(undefined, { kind: "writeFit" })}>{fit.edit}</button>}
        {fit && fit.assumptions.length > 0 && (
          <button
            title="Use the result as a what-if, and change no file"
            onClick={send.bind(undefined, { kind: "assume", changes: fit.assumptions })}
          >
            Assume it
          </button>
        )}
      </p>
      {fit?.blocks.map(draw)}
    </details>
  );
}

interface TextProps {
  readonly rows: number;
  readonly name: string;
  readonly value: string;
  readonly placeholder: string;
  readonly isInvalid?: boolean;
  readonly onSet: (text: string) => void;
}

/** A text area even for one row, because an input runs the lines of a pasted column together in some browsers. */
function TextField({ rows, name, value, placeholder, isInvalid, onSet }: TextProps): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  // A redraw must not wipe out what the user has typed since.
  const sent = useRef(value);
  useLayoutEffect(() => {
    const { current } = area;
    if (current && (current !== document.activeElement || current.value === sent.current)) current.value = value;
    sent.current = value;
  }, [value]);
  const commit = ({ value: text }: HTMLTextAreaElement): void => {
    if (text !== sent.current) onSet((sent.current = text));
  };
  return (
    <textarea
      ref={area}
      {...{ rows, placeholder }}
      wrap="off"
      spellcheck={false}
      aria-label={name}
      aria-invalid={isInvalid}
      onBlur={({ currentTarget }) => {
        commit(currentTarget);
      }}
      onInput={({ currentTarget, inputType }) => {
        if (rows > 1 || inputType === "insertFromPaste") commit(currentTarget);
      }}
      onKeyDown={(event) => {
        if (rows > 1 || event.key !== "Enter") return;
        event.preventDefault();
        commit(event.currentTarget);
      }}
    />
  );
}
