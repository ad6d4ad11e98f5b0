// Radios of known truth on a simulated bench: each slip would give a false pass, and a finding stops it.
import { expect, test } from "vitest";
import { canBeLifted } from "../model/finding.ts";
import { BY_THE_BOOK } from "../testing/bench/habits.ts";
import { judgeDraft } from "../testing/bench/session.ts";
import { SLIPS } from "../testing/bench/slips/index.ts";
import { openItems, seeds, trial } from "../testing/bench/trial.ts";

test.each(SLIPS.map((slip, index) => ({ ...slip, index })))(
  "when $name, only a finding, $code, stands between the $hides fault and a pass",
  (slip) => {
    for (const seed of seeds(3, slip.index)) {
      // A quiet radio needs no final, for which no deviation could stand.
      const wish = { fault: slip.hides, quiet: true };
      const { faults, evaluation, draft, session, story } = trial(seed, wish, BY_THE_BOOK, [slip]);
      const findings = evaluation.checks.flatMap((result) => result.findings);
      expect(faults, story).toContain(slip.hides);
      expect(evaluation.verdict, `${openItems(evaluation)} ${story}`).toBe("incomplete");
      expect(
        findings.map(({ code }) => code),
        story,
      ).toContain(slip.code);

      const lifting = findings.map(({ code, kind }) => ({ code, kind, reason: "To show the false pass." }));
      const lifted = judgeDraft({ ...draft, deviations: [...(draft.deviations ?? []), ...lifting] }, session);
      // A finding that no deviation lifts must be all that is left.
      const checks = lifted.checks.filter(
        ({ margin, findings: open }) =>
          canBeLifted(slip.code) || (margin ?? 0) < 0 || open.some(({ code }) => code !== slip.code),
      );
      expect(openItems({ ...lifted, checks }), story).toEqual([]);
    }
  },
);
