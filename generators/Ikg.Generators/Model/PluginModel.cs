using Ikg.Generators.Diagnostics;

namespace Ikg.Generators.Model;

/// <summary>All that discovery learned of one attributed type.</summary>
/// <param name="Source">What to write into the type; null if nothing can be added to it.</param>
/// <param name="Entry">Its line in the registration method; null if it has an error.</param>
/// <param name="Claim">Its name, for the search for duplicates.</param>
/// <param name="Diagnostics">What to report.</param>
internal sealed record DiscoveredPlugin(
    PluginSource? Source, string? Entry, NameClaim? Claim, EquatableArray<DiagnosticInfo> Diagnostics);

/// <summary>A plugin's hold on a name within its kind.</summary>
internal sealed record NameClaim(PluginKind Kind, string Name, string TypeName, Microsoft.CodeAnalysis.Location Location);

/// <summary>The content of one generated file. It holds no symbol or location, so that it can be cached.</summary>
internal abstract record PluginSource(TypeShell Shell);

/// <summary>A plugin with an error. It still gets its interfaces, so that code that uses it adds no errors.</summary>
internal sealed record BrokenPlugin(TypeShell Shell, EquatableArray<string> Interfaces, EquatableArray<string> Members)
    : PluginSource(Shell);

/// <summary>A sound plugin.</summary>
internal sealed record PluginModel(
    TypeShell Shell, PluginKind Kind, string Name, string Summary, Construction Construction, PluginBody Body)
    : PluginSource(Shell);

/// <summary>How a plugin meets its contract.</summary>
internal abstract record PluginBody;

/// <summary>The author implemented the interface, so only binding and registration are generated.</summary>
internal sealed record HandWrittenBody : PluginBody;

internal sealed record DensityBody : PluginBody;

internal sealed record EligibilityBody : PluginBody;

internal sealed record OracleBody(bool IsAsync, bool TakesCancellation, bool ReturnsNumber, bool HasTruth) : PluginBody;

internal sealed record FormulaBody(
    FormulaModel Formula,
    EquatableArray<Hyperparameter> Hyperparameters,
    EquatableArray<PerCovariateArray> PerCovariateArrays,
    bool IsOptimized) : PluginBody
{
    public bool IsRadial => Formula.Shape == FormulaShape.RadialKernel;
}

internal sealed record Hyperparameter(string Member, bool IsArray, double Min, double Max, Measure? Measure, Setter? Setter);

/// <summary>How generated code gives a copy of the plugin another value of a hyperparameter.</summary>
/// <param name="Owner">The type that declares the setter or the field, as the parameter of an accessor.</param>
/// <param name="Field">The field behind a property that has no setter.</param>
internal sealed record Setter(string Owner, string? Field);

/// <summary>What makes a hyperparameter a length or a rate.</summary>
/// <param name="Unit">The member of <c>CovariateUnit</c>.</param>
/// <param name="Covariate">The covariate of a scalar.</param>
internal sealed record Measure(string Unit, int Covariate);

/// <summary>An array with one value for each covariate or, if it may be shared, one for all.</summary>
internal sealed record PerCovariateArray(string Member, bool MayBeShared);
