/** `npm run test:windows` sets this variable. */
export const isUnderWine = process.env.WINEDEBUG !== undefined;
