global using Ikg.Numerics;
global using Ikg.Posteriors;
global using Ikg.Problems;
