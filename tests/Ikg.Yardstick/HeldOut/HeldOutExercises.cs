namespace Ikg.Yardstick.HeldOut;

/// <summary>The exercises that judge a design once it is settled, and that nothing is tuned on.</summary>
internal static class HeldOutExercises
{
    public static IReadOnlyList<Exercise> All { get; } =
    [
        new Checkpoints(),
        new Dosing(),
        new FleetInsurance(),
        new ParcelCarriers(),
        new PooledTesting(),
        new RadioLink(),
        new WheatVarieties(),
    ];
}
