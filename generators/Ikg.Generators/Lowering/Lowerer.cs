using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Lowering;

/// <summary>
/// Runs the author's method on symbols instead of numbers. Helpers are written out in place, and both sides of a branch are
/// taken and then joined. Whatever is not listed in these files is an error.
/// </summary>
internal sealed partial class Lowerer
{
    private const int MostOperations = 400_000;
    private const int FailureSlot = 0;

    private readonly ExpressionGraph _graph = new();
    private readonly Dictionary<object, int> _slots = [];
    private readonly List<string> _failureMessages = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly FormulaTarget _target;
    private readonly MemberAccess _access;
    private readonly Report _report;
    private readonly CancellationToken _cancellation;
    private readonly Stored _self;
    private Flow _flow;
    private Frame? _frame;
    private int _operations;
    private bool _callsDeclaredFunctions;

    /// <summary>Whether control reached the innermost method or iteration.</summary>
    private Node _entered;

    /// <summary>Whether every open loop has an iteration.</summary>
    private Node _iterates;

    public Lowerer(FormulaTarget target, MemberAccess access, Report report, CancellationToken cancellation)
    {
        (_target, _access, _report, _cancellation) = (target, access, report, cancellation);
        _self = new Stored(MemberAccess.Self, default, _graph.True, target.Type);
        _entered = _iterates = _graph.True;
        _flow = new Flow(_graph.True, ImmutableSortedDictionary<int, Value>.Empty).With(FailureSlot, _graph.Integer(0));
    }

    /// <summary>Whether members stand for their initializers, as the checks during the build need.</summary>
    public bool AtDefaults { get; init; }

    /// <summary>Whether control gets here from the start of the formula.</summary>
    private Node Reached => _entered & _flow.Path;

    public LoweredFormula Lower()
    {
        Value[] arguments = _target.Shape switch
        {
            FormulaShape.RadialKernel => [_graph.Apply(MathFunctions.Sqrt, _graph.SquaredDistance)],
            FormulaShape.GeneralKernel => [new Point("x"), new Point("y")],
            _ => [_graph.Alternative, new Point("x")],
        };
        Location location = _target.Method.Locations[0];
        Node value = AsNode(Inline(_target.Method, _self, arguments, location, isVirtual: true), ValueKind.Real);
        Node failure = AsNode(_flow[FailureSlot], ValueKind.Integer);
        CheckLoopLengths(value, failure);
        WarnOfUnusedHyperparameters();
        return new LoweredFormula(
            value, failure, _failureMessages, ParameterOffset(_target.Hyperparameters.Count), _callsDeclaredFunctions,
            Costs.Call + _flow.Cost + (_target.Shape == FormulaShape.RadialKernel ? Costs.Distance : 0));
    }

    private void Step()
    {
        _cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++_operations > MostOperations)
        {
            throw new InsufficientExecutionStackException();
        }
    }

    private int Slot(object key) => _slots.TryGetValue(key, out int slot) ? slot : _slots[key] = _slots.Count + 1;

    private void Set(object key, Value value)
    {
        Node? held = (value as Scalar)?.Node ?? (value as LongInteger)?.Node ?? (value as ScratchArray)?.Allocation;
        if (key is ISymbol { Name: var name } && held is { IsConstant: false } node && name.Length > 0)
        {
            node.Name ??= name;
        }

        _flow = _flow.With(Slot(key), value);
    }

    private SemanticModel Model(SyntaxNode syntax) => _models.TryGetValue(syntax.SyntaxTree, out SemanticModel? model)
        ? model
        : _models[syntax.SyntaxTree] = _target.Compilation.GetSemanticModel(syntax.SyntaxTree);

    /// <summary>After an error, an unknown lets lowering go on to find the others.</summary>
    private Node AsNode(Value value, ValueKind kind) =>
        value is Scalar scalar && scalar.Node.Kind == kind ? scalar.Node
        : value == Value.Nothing ? _graph.Constant(0, kind)
        : _report.HasErrors ? _graph.Input("invalid", kind)
        : AsNode(Error(FormulaDiagnostics.Unresolved, _target.Method.Locations[0], _target.Method.Name), kind);

    private Node Lower(IOperation operation, ValueKind kind) => AsNode(Lower(operation), kind);

    /// <summary>Lowers two alternatives, and joins their variables and their values.</summary>
    private Value Branch(Node condition, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        Flow before = _flow;
        var (first, firstValue) = Take(condition, whenTrue);
        var (second, secondValue) = Take(!condition, whenFalse);
        _flow = Flow.Join(condition, first, second);
        return Value.Choose(condition, firstValue, secondValue);

        (Flow, Value) Take(Node taken, Func<Value> side)
        {
            _flow = before with { Path = before.Path & taken };
            Value value = _flow.IsDead ? Value.Nothing : side();
            return (_flow, _flow.IsDead ? Value.Nothing : value);
        }
    }

    private Value When(Node condition, Func<Value> action) => Branch(condition, action, () => Value.Nothing);

    private Value Jump(List<Flow> target)
    {
        target.Add(_flow);
        _flow = _flow with { Path = _graph.False };
        return Value.Nothing;
    }

    /// <summary>Notes that C# throws unless a condition holds. Generated code throws for the first such failure.</summary>
    private Value Require(Node condition, IOperation operation, string complaint)
    {
        // Checks that are apart can run in different stages.
        if (condition.Op == Op.And)
        {
            Require(condition[0], operation, complaint);
            Require(condition[1], operation, complaint);
        }
        else if (!condition.Is(1))
        {
            string message = $"The formula of {_target.Type.Name} failed at '{Symbols.Quote(operation.Syntax)}'{complaint}.";
            if (!_failureMessages.Contains(message))
            {
                _failureMessages.Add(message);
            }

            Node earlier = AsNode(_flow[FailureSlot], ValueKind.Integer);
            Node first = Failures.Mark(earlier, _failureMessages.IndexOf(message) + 1);
            _flow = _flow.With(FailureSlot, condition.Select(earlier, first));
        }

        return Value.Nothing;
    }

    private Value Error(DiagnosticDescriptor descriptor, Location location, params string[] arguments)
    {
        _report.Add(descriptor, location, arguments);
        return Value.Invalid;
    }

    private Value Error(DiagnosticDescriptor descriptor, IOperation operation, params string[] more) =>
        Error(descriptor, operation.Syntax.GetLocation(), [Symbols.Quote(operation.Syntax), .. more]);

    private Value Unsupported(IOperation operation, string advice) =>
        operation.Type?.TypeKind == TypeKind.Error
            ? Error(FormulaDiagnostics.Unresolved, operation)
            : Error(FormulaDiagnostics.Unsupported, operation, advice);
}
