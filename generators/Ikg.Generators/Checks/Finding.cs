using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Checks;

/// <summary>Something wrong with a kernel's values, and the evidence.</summary>
internal sealed record Finding(DiagnosticDescriptor Descriptor, FormattableString Evidence)
{
    public string Text => Evidence.ToString(CultureInfo.InvariantCulture);
}
