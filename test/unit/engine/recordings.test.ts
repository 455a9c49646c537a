import { describe, expect, test } from "vitest";
import { commandsFor, firstDifference, ourAnswers } from "../../support/governors/model";
import { models } from "../../support/governors/models";
import { readRecording, RECORDED_COMMANDS } from "../../support/governors/recordings";
import { supportedSeries } from "../../support/kernels";

describe.each(models)("$name", (model) => {
  test.each(supportedSeries)("answers as the code of Linux %s did", (series) => {
    const commands = commandsFor(model, RECORDED_COMMANDS);
    const { release, answers: recorded } = readRecording(model.name, series);
    expect(recorded).toHaveLength(commands.length);
    expect(firstDifference(commands, ourAnswers(model, release, commands), recorded)).toBeUndefined();
  });
});
