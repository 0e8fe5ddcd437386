using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>The first guesses and the prior of one row of parameters: each alternative's own, or the shared ones.</summary>
internal sealed class RowPrior(ModelForm form, double[] guess)
{
    private readonly List<ParameterGroup> _groups = [];

    /// <summary>What the ranges and the results suggest, whatever the problem states.</summary>
    private readonly Dictionary<int, double> _natural = [];

    /// <summary>The kernel's own hyperparameters, which have no natural value.</summary>
    private readonly List<FreeParameter> _declared = [];

    public double[] Guess => guess;

    public IReadOnlyList<ParameterGroup> Groups => _groups;

    public double[] Natural() => [.. guess.Select((value, index) => _natural.GetValueOrDefault(index, value))];

    /// <summary>The guess with the kernel's own hyperparameters moved along the lines that their bounds map to.</summary>
    public double[] Displaced(double distance)
    {
        double[] row = [.. guess];
        _declared.ForEach(free => row[free.Index] = free.FromFree(distance).Value);
        return row;
    }

    public void Add(ParameterGroup group) => _groups.AddRange(group.Members.Length > 0 ? [group] : []);

    /// <summary>Adds parameters that are alike, and independent on the line that their bounds map to.</summary>
    public void Add(Range range, double value, double min, double max, double deviation)
    {
        guess.AsSpan(range).Fill(value);
        Add(new([.. guess[range].Select((_, i) => new FreeParameter(range.Start.Value + i, value, min, max))], 0, deviation));
    }

    /// <summary>Adds the hyperparameters of a mean or noise plugin.</summary>
    public void Add(CheckedFunction function, double individual)
    {
        foreach ((int i, FormulaParameter parameter) in function.Parameters.Index())
        {
            AddDeclared(function.Range.Start.Value + i, parameter, individual);
        }
    }

    /// <summary>Adds a process's variance at <paramref name="first"/>, and the kernel's parameters after it.</summary>
    public void AddProcess(int first, ProcessPrior prior, double resultVariance)
    {
        List<FreeParameter> lengths = [], rates = [];
        foreach ((int p, FormulaParameter parameter) in form.KernelParameters.Index())
        {
            int index = first + 1 + p;
            double? natural = form.NaturalValue(parameter, prior.Stretch);
            guess[index] = (form.GivenValue(parameter) ?? natural)!.Value;
            if (natural is null)
            {
                _declared.AddRange(AddDeclared(index, parameter, individual: 0.5));
            }
            else if (parameter.Min < parameter.Max)
            {
                _natural[index] = natural.Value;
                (parameter.RateOf is null ? lengths : rates).Add(new(index, guess[index], parameter.Min, parameter.Max));
            }
        }

        double diagonal = ResultScale.TypicalKernelDiagonal(form, guess.AsSpan(first + 1, form.KernelParameters.Count));
        _natural[first] = prior.Share * resultVariance / diagonal;
        guess[first] = (prior.Share * form.Problem.Prior.Variance) ?? _natural[first];
        AddSpanning(prior.Variance with { Members = [new(first, guess[first], 0, double.PositiveInfinity)] });
        AddSpanning(prior.Lengths with { Members = [.. lengths] });
        AddSpanning(prior.Rates with { Members = [.. rates] });
    }

    /// <summary>A stated guess far from the natural one gets a prior that spans both.</summary>
    private void AddSpanning(ParameterGroup group)
    {
        double gap = group.Members.Select(member => Math.Abs(member.ToFree(_natural[member.Index]))).DefaultIfEmpty().Max();
        Add(group with { PerMember = Math.Max(group.PerMember, gap / 2) });
    }

    private FreeParameter[] AddDeclared(int index, FormulaParameter parameter, double individual)
    {
        FreeParameter[] members = parameter.Min < parameter.Max
            ? [new(index, guess[index], parameter.Min, parameter.Max, unit: Math.Max(1, Math.Abs(guess[index])))]
            : [];
        Add(new(members, PerMember: 1.5, individual));
        return members;
    }
}
