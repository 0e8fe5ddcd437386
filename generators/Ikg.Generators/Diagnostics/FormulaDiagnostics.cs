using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Diagnostics;

/// <summary>What can be wrong with a formula: IKG1xx for its language, IKG2xx for its values.</summary>
internal static class FormulaDiagnostics
{
    public static readonly DiagnosticDescriptor Unsupported = Descriptor.Error(
        "IKG101", "Not in the formula language", "A formula cannot use '{0}': {1}");

    public static readonly DiagnosticDescriptor NoBody = Descriptor.Error(
        "IKG102",
        "The generator cannot see into a call",
        "The generator cannot see what '{0}' computes: call it from a static method marked [Derivative], "
        + "or [Opaque] if its arguments are settings");

    public static readonly DiagnosticDescriptor Recursion = Descriptor.Error(
        "IKG103", "A formula cannot be recursive", "'{0}' calls itself: write it as a for loop, or mark it [Derivative]");

    public static readonly DiagnosticDescriptor Allocation = Descriptor.Error(
        "IKG104",
        "A formula cannot allocate",
        "'{0}' allocates: keep a table in a readonly field or a setting, and working values in local variables or stackalloc");

    public static readonly DiagnosticDescriptor MutableStatic = Descriptor.Error(
        "IKG105",
        "A formula cannot read a mutable static",
        "'{0}' can change while a study runs: make it const or static readonly, or a setting of the plugin");

    public static readonly DiagnosticDescriptor SideEffect = Descriptor.Error(
        "IKG106",
        "A formula can assign only local variables",
        "A formula cannot assign '{0}': use a local variable or stackalloc");

    public static readonly DiagnosticDescriptor LoopShape = Descriptor.Error(
        "IKG107", "A loop's length must be known when it starts", "This loop cannot be compiled: {0}");

    public static readonly DiagnosticDescriptor CachedHyperparameter = Descriptor.Error(
        "IKG108",
        "A stored value depends on a hyperparameter",
        "'{0}' is stored from the hyperparameter '{1}' and would not follow it during fitting: compute it from '{1}' "
        + "in the formula, or in a property with an expression body");

    public static readonly DiagnosticDescriptor MissingDerivative = Descriptor.Error(
        "IKG109",
        "A derivative is not declared",
        "The argument '{1}' of '{0}' depends on the point or a hyperparameter: "
        + "add [Derivative(nameof({1}), nameof(…))] to '{0}'");

    public static readonly DiagnosticDescriptor BadDeclaration = Descriptor.Error(
        "IKG110", "A declared function is not usable", "'{0}' cannot be called from a formula: {1}");

    public static readonly DiagnosticDescriptor Inaccessible = Descriptor.Error(
        "IKG111", "Generated code cannot reach a member",
        "The code generated for '{1}' must use '{0}': make it internal or public");

    public static readonly DiagnosticDescriptor Overridable = Descriptor.Error(
        "IKG112",
        "A helper may be overridden",
        "'{0}' may be overridden by code that the generator cannot see: seal the class, or make the member non-virtual");

    public static readonly DiagnosticDescriptor Unresolved = Descriptor.Error(
        "IKG113",
        "Part of a formula does not compile",
        "'{0}' does not compile: fix the C# error here; a formula cannot use what another source generator writes");

    public static readonly DiagnosticDescriptor TooLarge = Descriptor.Error(
        "IKG114",
        "A formula is too large",
        "'{0}' is too large with its helpers written out: use loops for what repeats, or mark a helper [Derivative]");

    public static readonly DiagnosticDescriptor UnstoredState = Descriptor.Warning(
        "IKG115",
        "A formula reads something that is not stored",
        "'{0}' {1}, so a stored study or rule will not keep it and may answer differently: make the value a setting, "
        + "as a public property with an init accessor");

    public static readonly DiagnosticDescriptor UnusedHyperparameter = Descriptor.Warning(
        "IKG116",
        "A hyperparameter is not used",
        "The formula never reads '{0}', so fitting it does nothing: use it or remove it");

    public static readonly DiagnosticDescriptor InnerHyperparameter = Descriptor.Warning(
        "IKG117",
        "Another object's hyperparameter is not fitted",
        "'{0}' is a hyperparameter of '{1}', not of this plugin, so it keeps its value: declare it here and pass it in, "
        + "or combine kernels with on, sum and product");

    public static readonly DiagnosticDescriptor NotOneAtZero = Descriptor.FailedCheck(
        "IKG201",
        "A correlation must be 1 at distance 0",
        "At its default settings '{0}' gives {1} at r = 0, not 1: leave the variance to the prior, and guard 0/0 with r == 0");

    public static readonly DiagnosticDescriptor NotPositiveSemiDefinite = Descriptor.FailedCheck(
        "IKG202",
        "A kernel must be positive semi-definite",
        "At its default settings '{0}' is not positive semi-definite on {1}, so it is no covariance: check its signs and powers");

    public static readonly DiagnosticDescriptor Asymmetric = Descriptor.FailedCheck(
        "IKG203",
        "A covariance must be symmetric",
        "At its default settings '{0}' changes when x and y are swapped, on {1}: treat the two points alike");

    public static readonly DiagnosticDescriptor NotConsistent = Descriptor.Warning(
        "IKG204",
        "A radial kernel is outside the conditions for consistency",
        "At its default settings '{0}' {1}; the policy is proved consistent only for a correlation that is positive, "
        + "decreasing and tends to 0");
}
