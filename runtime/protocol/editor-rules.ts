// What the editor's page is told about rules.

export type RuleList = 'drop' | 'watch';

/** The parts from which the page words a rule. The subject is a noun phrase, and each step is a whole clause. */
export interface RuleSentence {
  subject: string;
  steps: string[];
  warnings: string[];
}

export interface TriedRule {
  /** Its place in its list. Missing for the shelf, which takes what no handler does. */
  index?: number;
}

/** One way that the sample could come to the nook, and what would follow. */
export interface SampleScenario {
  list: RuleList;
  /** The watched folder that it arrives in. */
  folder?: string;
  passedOver: (TriedRule & { reason: string })[];
  taker?: TriedRule;
  steps: string[];
  /** Why it would go no further. */
  stop?: string;
  failed: boolean;
}

export interface SampleResult {
  /** The sample's name. */
  name: string;
  occasions: SampleScenario[];
}
