namespace Ikg.Generators.Graph;

/// <summary>
/// Makes nodes, sharing equal ones and folding constants. Every rule here keeps C#'s result to the last bit;
/// a later stage holds those that may round differently.
/// </summary>
internal sealed partial class ExpressionGraph
{
    private readonly Dictionary<(Op, ValueKind, long, string, EquatableArray<Node>), Node> _shared = [];

    public int Count { get; private set; }

    public Node True => Constant(1, ValueKind.Boolean);

    public Node False => Constant(0, ValueKind.Boolean);

    /// <summary>The number of covariates, which is at least 1.</summary>
    public Node Dimension => Input("dimension", ValueKind.Integer);

    public Node Alternative => Input("alternative", ValueKind.Integer);

    public Node SquaredDistance => Input("squaredDistance", ValueKind.Real);

    /// <summary>The adjoint of the formula's value.</summary>
    public Node Weight => Input("weight", ValueKind.Real);

    /// <summary>The output before anything is written to it.</summary>
    public Node Output => Input("output", ValueKind.Output);

    public Node Real(double value) => Constant(value, ValueKind.Real);

    public Node Integer(int value) => Constant(value, ValueKind.Integer);

    public Node Constant(double value, ValueKind kind) =>
        Make(Op.Constant, kind, [], number: kind == ValueKind.Real ? value : (int)value);

    public Node Input(string name, ValueKind kind) => Make(Op.Input, kind, [], name);

    public Node Coordinate(string point, Node index) => Make(Op.Coordinate, ValueKind.Real, [index], point);

    public Node Parameter(Node index, bool isNeverNegative) =>
        Make(Op.Parameter, ValueKind.Real, [index], number: isNeverNegative ? 1 : 0);

    public Node Term(string array, Node index, ValueKind kind, Traits traits) =>
        Make(Op.Term, kind, [index], array, number: (int)traits);

    public Node Accumulate(Node output, string array, Node index, Node value) =>
        Make(Op.Accumulate, ValueKind.Output, [output, index, value], array);

    public Node Store(Node output, string array, Node index, Node value) =>
        Make(Op.Store, ValueKind.Output, [output, index, value], array);

    public Node Arithmetic(Op op, Node left, Node right)
    {
        (left, right) = op is Op.Add or Op.Multiply && right.Id < left.Id ? (right, left) : (left, right);

        // A real 0 + a is not a when a is −0.
        bool exactZero = left.Kind == ValueKind.Integer;
        return op switch
        {
            Op.Add when exactZero && left.Is(0) => right,
            Op.Add or Op.Subtract when exactZero && right.Is(0) => left,
            Op.Multiply when left.Is(1) => right,
            Op.Multiply or Op.Divide when right.Is(1) => left,
            _ => Fold(op, left.Kind, [left, right]),
        };
    }

    public Node Negate(Node value) => value.Op == Op.Negate ? value[0] : Fold(Op.Negate, value.Kind, [value]);

    public Node ToReal(Node value) => Fold(Op.ToReal, ValueKind.Real, [value]);

    public Node UnlessZero(Node test, Node value) =>
        test.IsConstant ? (test.Is(0) ? Real(0) : value) : Make(Op.UnlessZero, ValueKind.Real, [test, value]);

    public Node Apply(Function function, params Node[] arguments) =>
        function == MathFunctions.Pow && arguments[1].Is(2) ? arguments[0] * arguments[0]
        : function.IsExact && arguments.All(argument => argument.IsConstant)
            ? Constant(function.Evaluate!([.. arguments.Select(argument => argument.Number)]), function.Kind)
        : Make(Op.Function, function.Kind, arguments, function.Scalar, function);

    public Node Guarded(Function function, IEnumerable<Node> arguments, Node guard) =>
        guard.Is(0)
            ? Constant(0, function.Kind)
            : Make(Op.Guarded, function.Kind, [.. arguments, guard], function.Scalar, function);

    /// <summary>The same operation on other arguments. A copy of a chain of writes gets an array of its own.</summary>
    public Node With(Node node, Node[] arguments) =>
        node.Op == Op.Allocate ? Allocate(arguments[0], arguments[1])
        : node.Arguments.SequenceEqual(arguments) ? node
        : node.Op == Op.Select ? Select(arguments[0], arguments[1], arguments[2])
        : Make(node.Op, node.Kind, arguments, node.Text, node.Function, node.Number);

    public Node LoopNode(Op op, ValueKind kind, Loop loop, LoopVariable? variable, IReadOnlyList<Loop> loops) =>
        new(this, Count++, op, kind, []) { Loop = loop, Variable = variable, Loops = loops };

    private Node Fold(Op op, ValueKind kind, Node[] arguments) =>
        arguments.All(argument => argument.IsConstant)
            ? Constant(Operators.Evaluate(op, kind, arguments[0].Number, arguments[arguments.Length - 1].Number), kind)
            : Make(op, kind, arguments);

    private Node Make(Op op, ValueKind kind, Node[] arguments, string text = "", Function? function = null, double number = 0)
    {
        var key = (op, kind, BitConverter.DoubleToInt64Bits(number), text, new EquatableArray<Node>(arguments));
        if (!_shared.TryGetValue(key, out Node? node))
        {
            _shared[key] = node = new Node(this, Count++, op, kind, arguments)
            {
                Number = number,
                Text = text,
                Function = function,
                Loops = [.. arguments.SelectMany(argument => argument.Loops).Distinct()],
            };
        }

        return node;
    }
}
