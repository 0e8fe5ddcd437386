using Ikg.Generators.Diagnostics;

namespace Ikg.Generators.Lowering;

/// <summary>What compiling a formula gave. The model is null when the formula has an error, ours or the C# compiler's.</summary>
internal sealed record FormulaResult(FormulaModel? Model, EquatableArray<DiagnosticInfo> Diagnostics);
