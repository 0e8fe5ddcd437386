using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private Value Call(IInvocationOperation call)
    {
        if ((IsOmitted(call) ? Value.Nothing : Guard(call)) is { } guarded)
        {
            return guarded;
        }

        IMethodSymbol method = call.TargetMethod;
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        Value receiver = call.Instance is null || isLocal ? _frame?.Self ?? _self : Receiver(call.Instance, method);
        bool known = IsMath(method) || IsListMethod(method) || IsSpanMethod(method) || IsReduction(method)
            || DeclaredFunction.IsDeclared(method);
        if (receiver == Value.Invalid)
        {
            return receiver;
        }

        // The call is the fault, whatever is wrong with its arguments.
        if (method.IsAbstract && method.ContainingType.Is("Ikg.IKernel"))
        {
            return Unsupported(
                call, "a formula cannot call another kernel; combine kernels with on, sum and product");
        }

        if (method.TypeParameters.Any(parameter => parameter.ConstraintTypes.Any(IsGenericMath)) && !known)
        {
            return Unsupported(call, "generic maths is not compiled; write the method for double");
        }

        if (!known && !method.IsAbstract && BodyOf(method) is null)
        {
            return method.ContainingType?.ToDisplayString() switch
            {
                "System.Linq.Enumerable" => Unsupported(call, "write it as a for loop"),
                "System.MathF" => Unsupported(call, "use Math, which computes with doubles"),
                _ when method.ReturnType is IArrayTypeSymbol => Error(FormulaDiagnostics.Allocation, call),
                _ when method.MethodKind == MethodKind.DelegateInvoke => Unsupported(call, "call a method or a local function"),
                _ => Error(FormulaDiagnostics.NoBody, call.Syntax.GetLocation(), $"{method.ContainingType?.Name}.{method.Name}"),
            };
        }

        Value[] arguments = Arguments(call.Arguments, method.Parameters.Length);
        receiver = known ? AfterArguments(call.Instance, receiver) : receiver;
        return arguments.Contains(Value.Invalid) ? Value.Invalid
            : IsMath(method) ? CallMath(call, arguments)
            : IsListMethod(method) ? CallListMethod(call, receiver, arguments)
            : IsSpanMethod(method) ? CallSpanMethod(call, method.IsStatic ? arguments : [receiver, .. arguments])
            : IsReduction(method) ? Reduce(call, arguments)
            : known ? CallDeclared(call, arguments)
            : Each(receiver, self => Inline(method, self, arguments, call.Syntax.GetLocation(), call.IsVirtual));
    }

    private static bool IsGenericMath(ITypeSymbol constraint) =>
        constraint.ContainingNamespace?.ToDisplayString() == "System.Numerics";

    /// <summary>Evaluates arguments in the order written, and returns them in the order of the parameters.</summary>
    private Value[] Arguments(IEnumerable<IArgumentOperation> arguments, int count)
    {
        Value[] values = [.. Enumerable.Repeat(Value.Nothing, count)];
        foreach (IArgumentOperation argument in arguments.Where(argument => argument.Parameter?.Ordinal < count))
        {
            RefKind kind = argument.Parameter!.RefKind;
            values[argument.Parameter.Ordinal] = kind == RefKind.None ? Lower(argument.Value) : Refer(argument.Value, kind);
        }

        return values;
    }

    private Value Inline(IMethodSymbol method, Value self, Value[] arguments, Location call, bool isVirtual)
    {
        if (isVirtual && (method.IsVirtual || method.IsAbstract || method.IsOverride) && self is Stored { Type: var type })
        {
            method = type.FindImplementationForInterfaceMember(method) as IMethodSymbol ?? method;
            method = Symbols.Override(method, type);
            if (!type.IsSealed && !method.IsSealed)
            {
                return Error(FormulaDiagnostics.Overridable, call, (method.AssociatedSymbol ?? method).Name);
            }
        }

        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        if (_frame?.IsWithin(method) == true)
        {
            return Error(FormulaDiagnostics.Recursion, call, (method.AssociatedSymbol ?? method).Name);
        }

        if (BodyOf(method) is not { } body)
        {
            return method.AssociatedSymbol is IPropertySymbol { IsIndexer: true }
                ? Error(
                    FormulaDiagnostics.Unsupported, call, $"{method.ContainingType.Name}[…]",
                    "keep the table in an array or a list, or write it as a switch")
                : Error(FormulaDiagnostics.NoBody, call, (method.AssociatedSymbol ?? method).Name);
        }

        (Flow outer, Frame? caller, Node entered) = (_flow, _frame, _entered);
        _frame = new Frame(method, body, self, caller);
        _entered &= outer.Path;
        _flow = outer with { Path = _graph.True };
        Set(_frame.Result, Value.Nothing);
        Set(_frame.HasReturned, _graph.False);
        if (method is { IsStatic: false, ContainingType.ExtensionParameter: { } receiver })
        {
            Set(receiver, self);
        }

        foreach (IParameterSymbol parameter in method.Parameters)
        {
            Set(parameter, arguments.ElementAtOrDefault(parameter.Ordinal) ?? Value.Nothing);
        }

        Lower(body);
        Flow end = _flow.Land(_frame.Returns);
        Value result = end[Slot(_frame.Result)];
        (_flow, _frame, _entered) = (end.Leave(outer), caller, entered);
        return result;
    }

    private IOperation? BodyOf(IMethodSymbol method) =>
        Symbols.Declarations(
            method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition, _target.Compilation)
            .Select(syntax => Model(syntax).GetOperation(syntax, _cancellation) switch
            {
                IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody,
                ILocalFunctionOperation local => local.Body,
                IBlockOperation block when syntax is ArrowExpressionClauseSyntax => block,
                _ => null,
            })
            .FirstOrDefault();

    private Value Return(Value value)
    {
        Set(_frame!.Result, value);
        if (_frame.LoopExits is null)
        {
            return Jump(_frame.Returns);
        }

        Set(_frame.HasReturned, _graph.True);
        return Jump(_frame.LoopExits);
    }

    /// <summary>Lowering goes on past a throw with no value, and generated code throws before it uses any.</summary>
    private Value Throw(IThrowOperation thrown)
    {
        Require(_graph.False, thrown, "");
        return thrown.Syntax is StatementSyntax ? Return(Value.Nothing) : Value.Nothing;
    }

    private Value CallDeclared(IInvocationOperation call, Value[] values)
    {
        if (DeclaredFunction.Read(call, _access, _report) is not { } function)
        {
            return Value.Invalid;
        }

        Node[] arguments = Nodes(call.TargetMethod, values);
        Node guard = Reached & _iterates;
        _callsDeclaredFunctions = true;

        // A function of the settings alone runs once for a block, though only some of its points may need it.
        bool ofSettings = arguments.All(argument => argument.Loops.Count == 0 && !GraphWalk.Varying(argument).Contains(argument));
        return _graph.Guarded(function, arguments, ofSettings ? WithoutPointConditions(guard) : guard);
    }

    private Node WithoutPointConditions(Node guard) =>
        guard.Op == Op.And ? WithoutPointConditions(guard[0]) & WithoutPointConditions(guard[1])
        : guard.Loops.Count == 0 && GraphWalk.Varying(guard).Contains(guard) ? _graph.True
        : guard;

    private Node[] Nodes(IMethodSymbol method, Value[] values) =>
    [
        .. values.Select((value, i) =>
            (value as LongInteger)?.Node ?? AsNode(value, Symbols.KindOf(method.Parameters[i].Type) ?? ValueKind.Real)),
    ];
}
