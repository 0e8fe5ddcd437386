using Ikg.Fitting;
using Ikg.Priors;

namespace Ikg.Tests;

/// <summary>The parameters of a fixed prior.</summary>
internal static class StatedParameters
{
    public static ModelParameters Of(ModelForm form) => ModelSelection.Run(new FitData(form, [], 1), null, false)[0].Parameters;
}
