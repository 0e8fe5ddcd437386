using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Tests.Fitting;

public sealed class JointLikelihoodTests
{
    [Theory]
    [InlineData(3, 12)]
    [InlineData(4, 75)]
    [InlineData(9, 110)]
    public void Pooled_cases_give_the_likelihood_of_every_result_up_to_a_constant(int alternatives, int count)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        Trial[] trials = PlainJoint.RandomTrials(count, alternatives, random);
        PooledCases cases = PooledCases.Of(form, trials);
        ModelParameters first = PlainJoint.RandomParameters(form, random), second = PlainJoint.RandomParameters(form, random);
        second.Shared![SharedForm.Unit] = first.Shared![SharedForm.Unit];
        double Excess(ModelParameters parameters) => new JointLikelihood(form, cases).Evaluate(parameters, parameters.Copy())
            - new PlainJoint(form, parameters, trials).NegativeLogLikelihood;

        Assert.Equal(count > 12, cases.Sites.Count < trials.Length);
        Near.Equal(Excess(first), Excess(second), 1e-5, scale: 1);
    }

    [Theory]
    [InlineData(3, 20, false)]
    [InlineData(5, 70, true)]
    public void The_gradient_is_that_of_central_differences(int alternatives, int count, bool withPlugins)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        form = withPlugins
            ? new(form.Problem with { Prior = new Prior { Kernel = new GrowingKernel(), Mean = new RampMean() } })
            : form;
        var likelihood =
            new JointLikelihood(form, PooledCases.Of(form, PlainJoint.RandomTrials(count, alternatives, random, reports: true)));
        double[] at = [.. PlainJoint.RandomParameters(form, random).Values];
        int split = alternatives * form.ParameterCount;
        ModelParameters Unflatten(double[] values) =>
            new([.. values[..split].Chunk(form.ParameterCount).Select(row => new Hyperparameters(form, row))], values[split..]);
        ModelParameters gradient = Unflatten(new double[at.Length]);

        likelihood.Evaluate(Unflatten(at), gradient);

        // The offsets, the unit and the coupling are not fitted.
        double[] expected =
            Near.Differences(values => likelihood.Evaluate(Unflatten(values), Unflatten(new double[at.Length])), at);
        Assert.All(
            gradient.Values.Index().Where(slope => slope.Index < split
                ? slope.Index % form.ParameterCount != Hyperparameters.OffsetIndex
                : slope.Index - split is not (SharedForm.Unit or SharedForm.Coupling)),
            slope => Near.Equal(expected[slope.Index], slope.Item, 1e-5, scale: 1));
    }
}
