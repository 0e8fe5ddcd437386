using Microsoft.CodeAnalysis;
using static Ikg.Generators.Diagnostics.Descriptor;

namespace Ikg.Generators.Diagnostics;

/// <summary>IKG0xx: faults in how a plugin is declared.</summary>
internal static class DeclarationDiagnostics
{
    public static readonly DiagnosticDescriptor NotPartial = Error(
        "IKG001", "A plugin must be partial", "Add 'partial' to '{0}', so that the plugin's generated code can join it");

    public static readonly DiagnosticDescriptor UnsupportedType = Error(
        "IKG002", "This type cannot be a plugin", "'{0}' is {1}, so the plugin cannot be made by name; {2}");

    public static readonly DiagnosticDescriptor MissingMethod = Error(
        "IKG003", "The plugin's method is missing", "Give '{0}' the method {1}");

    public static readonly DiagnosticDescriptor WrongSignature = Error(
        "IKG004", "The plugin's method has the wrong signature", "Declare '{0}' as {1}");

    public static readonly DiagnosticDescriptor TwoForms = Error(
        "IKG005", "A kernel has both forms", "'{0}' has both Correlation(r) and Covariance(x, y); rename or remove one");

    public static readonly DiagnosticDescriptor InvalidName = Error(
        "IKG006", "The plugin's name is not valid", "Give the plugin a name that is not empty and has no ':' or outer spaces");

    public static readonly DiagnosticDescriptor DuplicateName = Error(
        "IKG007", "Two plugins of a kind have one name", "'{1}' is already the [{2}] named '{0}'; choose another name");

    public static readonly DiagnosticDescriptor SeveralKinds = Error(
        "IKG008", "A type is one kind of plugin", "'{0}' is already a [{1}]; declare another type for the [{2}]");

    public static readonly DiagnosticDescriptor InvalidHyperparameter = Error(
        "IKG009", "This property cannot be a hyperparameter", "'{0}' cannot be fitted: {1}");

    public static readonly DiagnosticDescriptor InvalidBounds = Error(
        "IKG010",
        "A hyperparameter's bounds are not valid",
        "Give '{0}' finite bounds with the smaller first, not {1} and {2}; with a Unit, they lie from 0 to infinity");

    public static readonly DiagnosticDescriptor DefaultOutOfBounds = Error(
        "IKG011", "A hyperparameter starts outside its bounds", "'{0}' starts at {1}; give it a value from {2} to {3}");

    public static readonly DiagnosticDescriptor CannotConstruct = Error(
        "IKG012", "The plugin cannot be made from settings and services", "'{0}' {1}");

    public static readonly DiagnosticDescriptor SettingClash = Error(
        "IKG013", "A setting's name is taken", "Rename '{0}': in a spec, where letter case is ignored, that key means {1}");

    public static readonly DiagnosticDescriptor NotASetting = Warning(
        "IKG014", "A property cannot be stored", "A stored study or rule will lose '{0}', because {1}");

    public static readonly DiagnosticDescriptor InvalidMethodName = Error(
        "IKG015", "The registration method's name is not valid", "'{0}' is not a C# identifier; use a name such as 'AddMine'");

    public static readonly DiagnosticDescriptor OldLanguage = Error(
        "IKG016",
        "The project's version of C# is too old",
        "Ikg's generated code needs C# 13 or later, but this project uses C# {0}: raise LangVersion, or remove it");

    public static readonly DiagnosticDescriptor GeneratorFault = Error(
        "IKG099", "The generator failed", "The generator failed on '{0}', which is a fault in Ikg; please report it: {1}");
}
