using System.Globalization;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;
using Ikg.Generators.Model;
using Ikg.Generators.Staging;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Collects the members of a formula's struct. The constructor comes last, when its fields are known.</summary>
internal sealed class StructWriter
{
    private const string CompilerServices = "global::System.Runtime.CompilerServices";
    private const string Options = CompilerServices + ".MethodImplOptions";
    private const string ListCopies = "global::Ikg.Formulas.ListCopies";

    /// <summary>The loops copy the struct onto the stack a few times.</summary>
    private const int MostFields = 6400;

    private readonly LoweredFormula _formula;
    private readonly Names _names = new();
    private readonly SharedValues _shared;
    private readonly Block _members = new();

    public StructWriter(LoweredFormula formula) => (_formula, _shared) = (formula, new SharedValues(_names));

    public void Property(string declaration, string value) => _members.Lines.AddRange(["", $"public {declaration} => {value};"]);

    /// <summary>A property that gives a value of the constructor's.</summary>
    public void Count(string name, Node count)
    {
        count.Name ??= CSharpText.CamelCase(name);
        Property($"int {name}", (count.IsConstant ? Code.Literal(count) : _shared.Field(count)).Text);
    }

    /// <summary>Starts a method's body, for <see cref="Method"/>.</summary>
    public BodyPrinter Start(MethodPlan plan, MethodKind kind) => new(plan.Roots, kind, _names, _shared);

    /// <param name="signature">From the return type to the parameters.</param>
    /// <param name="plan">What it computes.</param>
    /// <param name="printer">Its body.</param>
    /// <param name="mostInlined">The most calls that it may have and still be inlined.</param>
    public void Method(string signature, MethodPlan plan, BodyPrinter printer, int mostInlined)
    {
        PrintFailures(plan.Failures, printer);
        if (plan.Output is not null)
        {
            printer.Print(plan.Output);
        }

        List<string> lines = printer.Body.Lines;
        if (plan.Correlation is not null)
        {
            string correlation = printer.Print(plan.Correlation).AsVector.Text;
            lines.Add($"{Names.Correlation} = {correlation};");
        }

        string? result = plan.Result is null ? null : printer.Print(plan.Result).AsVector.Text;
        if (printer.UsesWorkspace && signature.Contains("Workspace<T>"))
        {
            lines.Insert(0, $"{Names.Work}.Clear();");
        }
        else if (printer.UsesWorkspace)
        {
            lines.Insert(0, $"global::Ikg.Formulas.Workspace<T> {Names.Work} = default;");
            string value = _names.Local("result");
            lines.AddRange(result is null ? [] : [$"T {value} = {result};"]);
            lines.Add($"{Names.Work}.Dispose();");
            result = result is null ? null : value;
        }

        lines.AddRange(result is null ? [] : [$"return {result};"]);
        var (body, parts, calls) = MethodSplitter.Split(signature, lines);
        Add($"public {signature}", calls <= mostInlined ? "AggressiveInlining" : null, printer.Unchecked(body));
        parts.ForEach(part => Add($"private {part.Signature}", "NoInlining", printer.Unchecked(part.Lines)));
    }

    /// <summary>A method that only calls another, whose unused work the JIT drops if it inlines that too.</summary>
    public void Forward(string signature, string statement) => Add($"public {signature}", "AggressiveInlining", [statement]);

    public string Finish(IReadOnlyList<Node> failures, FormulaShape shape, string selfType)
    {
        if (_shared.Fields.Count > MostFields)
        {
            throw new InsufficientExecutionStackException();
        }

        Node[] roots = [_formula.ParameterCount, .. failures, .. _shared.Fields.Select(pair => pair.Node)];
        var printer = new BodyPrinter(roots, MethodKind.Constructor, _names, _shared);
        List<string> lines = printer.Body.Lines;
        string lengthScales = shape == FormulaShape.RadialKernel ? "dimension" : "0";
        string count = printer.Print(_formula.ParameterCount).Text;
        lines.Add($"{Names.Parameters} = {Names.Support}.Hyperparameters(parameters, {lengthScales}, {count});");
        PrintFailures(failures, printer);
        foreach (var (node, field) in _shared.Fields)
        {
            lines.Add($"{field.Text} = {printer.Print(node).Text};");
        }

        var head = new Block();
        head.Lines.Add($"private readonly {selfType} {MemberAccess.Self};");
        head.Lines.Add($"private readonly global::System.ReadOnlySpan<double> {Names.Parameters};");
        if (_members.Lines.Any(line => line.Contains(MemberAccess.Lists + ".")))
        {
            head.Lines.Add($"private readonly {ListCopies} {MemberAccess.Lists} = {ListCopies}.ForNewBlock();");
        }

        head.Lines.AddRange(_shared.Fields.Select(pair => $"private readonly {pair.Field.Type} {pair.Field.Text};"));
        head.Lines.Add("");
        string alternative = shape == FormulaShape.CovariateFunction ? ", int alternative" : "";
        string parameters = $"{selfType} self, global::System.ReadOnlySpan<double> parameters, int dimension{alternative}";
        head.Add($"public {Names.Formula}({parameters})", [$"{MemberAccess.Self} = self;", .. printer.Unchecked(lines)]);
        return string.Join("\n", head.Lines.Concat(_members.Lines));
    }

    /// <summary>The JIT may refuse to inline, and vector code in its first tier is some fifty times slower.</summary>
    private void Add(string header, string? inlining, IEnumerable<string> body)
    {
        string angles = header.Contains("TAngles") ? "\n    where TAngles : struct, global::Ikg.Formulas.IAngles" : "";
        string options = inlining is null ? "" : $"\n    | {Options}.{inlining}";
        _members.Lines.AddRange(["", $"[{CompilerServices}.MethodImpl({Options}.AggressiveOptimization{options})]"]);
        _members.Add($"{header}\n    where T : struct, global::Ikg.Vectors.IDoubleVector<T>{angles}", body);
    }

    private void PrintFailures(IEnumerable<Node> failures, BodyPrinter printer)
    {
        foreach (Node node in failures.Where(node => !node.IsConstant))
        {
            node.Name ??= "failure";
            Code failure = printer.Variable(node);
            var tests = new Block();
            foreach (int number in Numbers(node))
            {
                string message = CSharpText.Literal(_formula.FailureMessages[number - 1]);
                string test = Test("T.Equal({0}, T.Create({1}))", "{0} == {1}", number);
                tests.Add($"if ({test})", [$"{Names.Support}.Fail({message});"]);
            }

            printer.Body.Add($"if ({Test("T.LessThan(default, {0})", "{0} != 0", 0)})", tests.Lines);

            string Test(string vector, string scalar, int number) =>
                string.Format(CultureInfo.InvariantCulture, failure.IsVector ? $"T.Any({vector})" : scalar, failure.Text, number);
        }
    }

    /// <summary>A failure that another stage computed could have any number.</summary>
    private IEnumerable<int> Numbers(Node failure) =>
        Failures.Chain(failure) is var chain && chain.Any(node => node.Op == Op.Term)
            ? Enumerable.Range(1, _formula.FailureMessages.Count)
            : chain.Where(Failures.IsMark).Select(mark => (int)mark[1].Number).Distinct();
}
