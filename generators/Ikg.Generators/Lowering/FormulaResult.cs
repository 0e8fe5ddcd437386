using Ikg.Generators.Diagnostics;

namespace Ikg.Generators.Lowering;

/// <summary>What compiling a formula gave. The model is null when the formula is not in the language.</summary>
internal sealed record FormulaResult(FormulaModel? Model, EquatableArray<DiagnosticInfo> Diagnostics);
