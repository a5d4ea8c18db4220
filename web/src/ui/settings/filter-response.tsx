export const FilterResponse = () => null;
