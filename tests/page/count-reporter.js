/** @import {FullConfig, Suite} from "@playwright/test/reporter" */

/** Ends the run with the line that the CI script adds to its total. */
export default class CountReporter {
  /** @type {Suite | undefined} */
  suite;

  /** @type {(config: FullConfig, suite: Suite) => void} */
  onBegin = (_, suite) => {
    this.suite = suite;
  };

  onEnd() {
    const tests = this.suite?.allTests() ?? [];
    const passed = tests.filter((test) => test.outcome() === "expected").length;
    console.log(`${passed} passed, ${tests.length - passed} failed`);
  }
}
