using System.Runtime.InteropServices;
using Ikg.Trials;

namespace Ikg.Observations;

/// <summary>Tells which case each result is of, when it is shown them in order.</summary>
internal sealed class CaseCounter
{
    private readonly Dictionary<(Site Site, int Seed, int? Told), int> _turns = [];

    public Case Next(Trial result)
    {
        int turn = CollectionsMarshal.GetValueRefOrAddDefault(_turns, (result.Site, result.Seed, result.Case), out _)++;
        return new Case(result.X, result.Seed, turn + result.Gaps, result.Case);
    }
}
