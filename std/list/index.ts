export { append1, firstAndOnly, forEach, mapCar, pop, push, rassoc, snoc } from "./basics.js";
export { keywordWhen, listify, separateKeywordArguments, whenList, whenListOrEmpty } from "./conditional.js";
export { everyConsecutive, groupConsecutive, groupNConsecutive, split } from "./consecutive.js";
export { isEqual } from "./equality.js";
export { flatten, flatten1 } from "./flatten.js";
export { lengthEqual, lengthGreater, lengthGreaterOrEqual, lengthLess, lengthLessOrEqual } from "./length.js";
export { duplicates, groupSame, unique, uniqueInPlace } from "./same.js";
export {
  butlast,
  dropUntil,
  slice,
  sliceInPlace,
  sliceRight,
  sliceRightInPlace,
  takeUntil,
  takeUntilInPlace,
} from "./slices.js";
