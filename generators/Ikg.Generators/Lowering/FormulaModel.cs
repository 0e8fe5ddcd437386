using Ikg.Generators.Discovery;

namespace Ikg.Generators.Lowering;

/// <summary>A lowered formula.</summary>
internal sealed record FormulaModel(FormulaShape Shape);
