// Every figure is from the tables of PAPER, which also collects those of the other methods.

export const PAPER =
  'Horváth, Kis and Györgyi, "A cost function approximation method for dynamic vehicle routing with docking and LIFO constraints"';

export const SOURCES = {
  "CFA-VNS": "the paper's method",
  Gold: "first in the ICAPS 2021 competition, as run by the paper's authors",
  Silver: "second in it, as run by them, with one check of the simulator off on seven instances of group 2",
  Bronze: "third in it, as run by them",
  VNSME: "Cai et al. 2022, variable neighbourhood search",
  "MOEA/D-ES": "Cai et al. 2022, evolutionary algorithm, with figures from the survey of Cai et al. 2023",
  Hierarchical: "Du et al. 2023",
} as const;
export type Method = keyof typeof SOURCES;

export interface GroupScores {
  /** The mean score of groups 1 to 8. */
  readonly groups: readonly number[];
  readonly all: number;
}

const CFA_VNS: GroupScores = {
  groups: [979.5, 28532.8, 888.4, 7456.1, 3159.2, 16178.2, 629332.6, 4470954.4],
  all: 644685.2,
};

export const METHOD_SCORES: ReadonlyMap<Method, GroupScores> = new Map([
  ["CFA-VNS", CFA_VNS],
  ["Gold", { groups: [2896.4, 41535.3, 5860.4, 6544.5, 10459.1, 41494.3, 798240.7, 11359466.4], all: 1533312.1 }],
  [
    "Silver",
    { groups: [13676.2, 599932.8, 2310.7, 105049.4, 17284.3, 153419.1, 904586.3, 18678529.1], all: 2559348.5 },
  ],
  ["Bronze", { groups: [1763.8, 62180.2, 8969.7, 26938.3, 94794.8, 651945, 1941385.3, 15122816.2], all: 2238849.2 }],
  ["VNSME", { groups: [1036.8, 36765, 691.9, 7909.1, 10541.2, 42375, 988012.5, 10337500], all: 1428104 }],
  ["MOEA/D-ES", { groups: [1024.2, 14182.4, 686, 5489.9, 9673.9, 25362.5, 787050, 10260000], all: 1387933.6 }],
]);

/** CFA-VNS with each pair of weights for which the paper gives scores. */
export const WEIGHT_SCORES: readonly (readonly [lambda3: number, lambda4: number, scores: GroupScores])[] = [
  [0, 0, { groups: [1307.5, 31707.6, 690, 6750.9, 11597.1, 49011.9, 1076526.1, 11605754.6], all: 1597918.2 }],
  [0.25, 0, { groups: [1307.5, 31707.6, 690, 6750.5, 11225.6, 53183.2, 590379.6, 4696315.2], all: 673944.9 }],
  [0.5, 0, { groups: [1307.5, 31707.6, 690, 6750.5, 11225.6, 54091.5, 738200.9, 4618058.6], all: 682754 }],
  [0.75, 0, { groups: [1307.5, 31707.6, 690, 6750.5, 11225.6, 49841.4, 769756.1, 4412835.5], all: 660514.3 }],
  [0, 5, { groups: [979.5, 28532.8, 887.5, 6658.2, 2969.8, 21919.9, 4856878.2, 15046689.2], all: 2495689.4 }],
  [0, 10, { groups: [1076, 20265.7, 887.5, 6658.2, 2969.8, 21919.9, 4909406, 15046689.2], all: 2501234 }],
  [0.5, 5, CFA_VNS],
];

export const INSTANCE_METHODS: readonly Method[] = ["CFA-VNS", "VNSME", "MOEA/D-ES", "Hierarchical"];

/** By instance number, in the order of INSTANCE_METHODS. VNSME and MOEA/D-ES were published to three digits. */
export const INSTANCE_SCORES: ReadonlyMap<number, readonly number[]> = new Map([
  [38, [3793.1, 15000, 14200, 28121]],
  [39, [5962.1, 14900, 17400, 24013]],
  [40, [7049.6, 10200, 13100, 23338]],
  [41, [7939.8, 29300, 28300, 126292]],
  [44, [34649, 77800, 36200, 185288]],
  [45, [10244.7, 36300, 22800, 185909]],
  [49, [788852, 1580000, 630000, 1082139]],
  [54, [621130.3, 2070000, 1630000, 1619514]],
  [55, [530422.7, 323000, 1000000, 678125]],
]);
