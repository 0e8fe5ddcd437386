using Ikg.Generators.Tests.Harness;

namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>The plugins in the Examples folder, compiled together once.</summary>
internal static class Examples
{
    private static readonly Lazy<GeneratorRun> Shared = new(() => GeneratorRun.OfVectors(Sources));

    public static string[] Sources =>
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Formulas", "Examples")).Order().Select(File.ReadAllText)];

    public static GeneratorRun Run => Shared.Value;

    public static IEnumerable<Type> All => Run.Assembly.GetTypes().Where(typeof(IFormula).IsAssignableFrom);

    public static Type Named(string name) => All.Single(type => type.Name == name);

    public static T New<T>(string name) => (T)Activator.CreateInstance(Named(name))!;
}
