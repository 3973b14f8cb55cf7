// Counts made by other programs, shared by the tests of the package and of the page.

/** By a PARI/GP program, with the orders checked on the curve and its twist. */
export const RM_48 = {
  request: { p: "164582128266551", curve: "y^2 = x^5 - 5x^3 + 5x + 44187115529014" },
  charpoly: "27087276944747445672105435601,-1730113994642763293262,353910307321258,-10512162,1",
};

/** By smalljac 4.1.3 and hypellfrob. */
export const NO_RM_20 = {
  request: { p: "1048573", curve: "[839042,234621,322739,319762,544487,1]" },
  charpoly: "1099505336329,-872412736,227398,-832,1",
};

/** The LMFDB lists it in the isogeny class 2.19.ae_w. */
export const TINY = {
  request: { p: "19", curve: "y^2 = 3x^6 + 18x^5 + 15x^4 + 12x^3 + x^2 + 5x + 18" },
  charpoly: "361,-76,22,-4,1",
};

/** By PARI's ellcard. */
export const ELLIPTIC = {
  request: { p: "2^61-1", curve: "y^2 = x^3 + 2x + 7" },
  charpoly: "2305843009213693951,-699143500,1",
};

/** By PARI's hyperellcharpoly. */
export const EXTENSION = {
  request: { p: "7^2", modulus: "z^2+1", curve: "y^2 = x^5 + z*x + 3" },
  charpoly: "2401,-98,28,-2,1",
};

/** Gaudry, Kohel and Smith, "Counting points on genus 2 curves with real multiplication". Too long to finish in a quick test. */
export const RECORD = {
  request: { p: "2^128+573", curve: "y^2 = x^5 - 5x^3 + 5x + 75146620714142230387068843744286456025" },
  charpoly:
    "115792089237316195423570985008687908243233577157036043168484884124719500296841,8942543677224390565172494794838396865858508790569847468143,589737669659724498765610506076123780619,26279773936397091867,1",
};

/** It shows its first ideals at once, and takes minutes. */
export const ENDLESS = { p: "2^255-19", curve: "y^2 = x^5 - 5x^3 + 5x + 7" };
