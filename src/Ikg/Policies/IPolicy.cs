namespace Ikg;

/// <summary>
/// Chooses each sample. One instance may serve many studies at once, so keep state in
/// <see cref="PolicyContext.GetState{T}"/>. A policy that depends only on its context repeats itself after a resume.
/// </summary>
public interface IPolicy
{
    /// <summary>The name by which the command line and keyed services know it.</summary>
    string Name { get; }

    /// <summary>Chooses the next sample. The study moves it to the nearest point that the covariates allow.</summary>
    Suggestion Choose(PolicyContext context);
}
