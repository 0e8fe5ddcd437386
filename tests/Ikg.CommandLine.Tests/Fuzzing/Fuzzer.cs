namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>Feeds one parser seeded mutations of good input. Only a clear refusal or a right reading is allowed.</summary>
internal abstract class Fuzzer
{
    /// <summary>The latest input, for the report of a fault.</summary>
    public string Input { get; protected set; } = "";

    /// <summary>Tries one input, throws at a fault, and returns whether the input was accepted.</summary>
    public abstract Task<bool> TryAsync(Random random);

    /// <summary>What was read; null after a refusal in Ikg's own words.</summary>
    protected static T? UnlessRefused<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (IkgInputException refusal)
        {
            AssertClear(refusal.Message);
            return null;
        }
    }

    /// <summary>A sentence, and not the runtime's. A plugin's exception may be quoted after the plugin is named.</summary>
    protected static void AssertClear(string message)
    {
        Assert.Matches(@"\S+ \S+ \S+", message);
        Assert.DoesNotMatch(
            @"(?<!plugin '.*)(Exception|\(Parameter '|Object reference|Index was|Sequence contains|requires an element)",
            message);
    }
}
