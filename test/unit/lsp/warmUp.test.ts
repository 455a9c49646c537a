import { expect, test } from "vitest";
import { rehearsalOf } from "../../../server/src/features/devicetree/rehearsal";
import { runToEnd } from "../../../server/src/text/job";
import { project } from "../../support/project";

test("a rehearsal is only for device trees, and leaves what is cached as it was", () => {
  const files = { "b.dts": '/dts-v1/;\n#include "soc.dtsi"\n&gone { };', "soc.dtsi": "/ { };", "a.sh": "echo" };
  const { service, workspace, path } = project(files);
  const before = service.findings(path("b.dts"));
  for (const name of ["b.dts", "soc.dtsi"]) runToEnd(rehearsalOf(workspace, path(name))!());
  expect(service.findings(path("b.dts"))).toBe(before);
  expect(rehearsalOf(workspace, path("a.sh"))).toBeUndefined();
});
