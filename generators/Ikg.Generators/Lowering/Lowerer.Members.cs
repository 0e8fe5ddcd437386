using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private StoredValues? _storedValues;

    private StoredValues StoredValues => _storedValues ??= new StoredValues(_target, Model);

    private Value Parameter(IParameterReferenceOperation reference)
    {
        IParameterSymbol parameter = reference.Parameter;
        if (_flow.Variables.ContainsKey(Slot(parameter)))
        {
            return Variable(parameter);
        }

        return parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && Symbols.Same(parameter.ContainingType, _target.Type) && _frame?.Self == _self
            ? OwnMember(reference, parameter, $"{_self.Path}.{_access.Captured(parameter)}")
            : Unsupported(reference, "keep it in a field or property that the plugin can read");
    }

    private Value Field(IFieldReferenceOperation reference)
    {
        IFieldSymbol field = reference.Field;
        if (field.IsStatic)
        {
            return field.IsReadOnly || field.IsConst
                ? StaticMember(reference)
                : Error(FormulaDiagnostics.MutableStatic, reference);
        }

        return Each(Lower(reference.Instance!), owner => owner is Items tuple && ElementIndex(field) is >= 0 and int index
            ? tuple.Values[index]
            : InstanceMember(reference, owner));
    }

    /// <summary>Which element of a tuple a field is; −1 if it is none.</summary>
    private static int ElementIndex(IFieldSymbol field) => field.CorrespondingTupleField is { Name: var name }
        ? field.ContainingType.TupleElements.ToList().FindIndex(element => element.CorrespondingTupleField?.Name == name)
        : -1;

    private Value Property(IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        Location spot = reference.Syntax.GetLocation();
        if (property.GetMethod is not { } getter)
        {
            return Error(FormulaDiagnostics.Unresolved, reference);
        }

        if (reference.Instance is not { } instance)
        {
            return !Symbols.IsStored(property) ? Inline(getter, _self, [], spot, isVirtual: false)
                : property.SetMethod is null ? StaticMember(reference)
                : Error(FormulaDiagnostics.MutableStatic, reference);
        }

        if (property.ContainingType.IsExtension)
        {
            return Each(Receiver(instance, property), receiver => Inline(getter, receiver, [], spot, isVirtual: false));
        }

        if (property.IsIndexer && Symbols.CountProperty(instance.Type) is not null)
        {
            return Index(reference, instance, reference.Arguments.Select(argument => argument.Value));
        }

        Value value = Lower(instance);
        if (Symbols.CountProperty(instance.Type) is not null && instance.Type is not IArrayTypeSymbol { Rank: > 1 }
            && property.Name is "Length" or "Count" or "IsEmpty" && value != Value.Invalid)
        {
            Node length = Length(value, reference);
            return property.Name == "IsEmpty" ? length.EqualTo(length.Like(0)) : length;
        }

        bool isVirtual = instance.Syntax is not Microsoft.CodeAnalysis.CSharp.Syntax.BaseExpressionSyntax;
        Value[] arguments = Arguments(reference.Arguments, getter.Parameters.Length);
        return Each(value, owner => owner switch
        {
            Stored nullable when Symbols.IsNullableValue(nullable.Type) =>
                property.Name == "HasValue" ? !IsNull(nullable) : NullableValue(nullable, reference),
            _ when owner == _self && HyperparameterIndex(property) is >= 0 and var index => Hyperparameter(index, reference),

            // The plugin's own computed properties may read hyperparameters, so they are never called as they are.
            _ when property.IsIndexer
                || (owner == _self && !(isVirtual && Symbols.IsStored(Symbols.Override(property, _target.Type)))) =>
                Inline(getter, owner, arguments, spot, isVirtual),
            _ => InstanceMember(reference, owner),
        });
    }

    private int HyperparameterIndex(IPropertySymbol property)
    {
        ISymbol actual = Symbols.Override(_target.Type.FindImplementationForInterfaceMember(property) ?? property, _target.Type);
        return _target.Hyperparameters.ToList().FindIndex(fitted => Symbols.Overrides(actual, fitted.Property));
    }

    private Value Hyperparameter(int index, IOperation reference)
    {
        FittedProperty fitted = _target.Hyperparameters[index];
        _usedHyperparameters.Add(fitted);
        if (AtDefaults && fitted.Measure is null)
        {
            return DefaultOf(fitted.Property, reference);
        }

        return HyperparameterArray(index)
            ?? (Value)Named(_graph.Parameter(ParameterOffset(index), fitted.Min >= 0), fitted.Property);
    }

    private static Node Named(Node node, ISymbol member)
    {
        node.Name ??= member.Name;
        return node;
    }

    private FittedArray? HyperparameterArray(int index)
    {
        (IPropertySymbol property, double min, _, Measure? measure) = _target.Hyperparameters[index];
        Stored own = _self with { Path = $"{_self.Path}.{CSharpText.Identifier(property.Name)}", Type = property.Type };
        return property.Type is IArrayTypeSymbol
            ? new FittedArray(measure is null ? own : null, ParameterOffset(index), min >= 0)
            : null;
    }

    private Node ParameterOffset(int index) =>
        index == 0 || AtDefaults ? _graph.Integer(0)
        : HyperparameterArray(index - 1) is not { } before ? ParameterOffset(index - 1) + 1
        : before.Offset + (before.Array is null ? _graph.Dimension : StoredLength(before.Array, 0));

    private Value StaticMember(IMemberReferenceOperation reference) =>
        AtDefaults
            ? DefaultOf(reference.Member, reference)
            : Follow(_self, _access.Static(reference.Member), reference, reference.Member);

    private Value InstanceMember(IMemberReferenceOperation reference, Value owner)
    {
        if (owner is not Stored stored)
        {
            return Unsupported(reference, UseKnownTypes);
        }

        stored = NotNull(stored, reference);
        if (owner != _self)
        {
            WarnOfInnerHyperparameter(reference);
        }

        string? path = _access.Instance(stored.Path, stored.Type, reference.Member);
        return owner == _self
            ? OwnMember(reference, Symbols.Override(reference.Member, _target.Type), path)
            : Follow(stored, path, reference, reference.Member);
    }

    private Value OwnMember(IOperation reference, ISymbol member, string? path) =>
        AtDefaults ? DefaultOf(member, reference)
        : StoredValues.HyperparameterBehind(member) is { } fitted
            ? Error(FormulaDiagnostics.CachedHyperparameter, reference, fitted.Name)
        : Follow(_self, path, WarnIfUnstored(reference, member), member);

    private Value Follow(Stored owner, string? path, IOperation reference, ISymbol member)
    {
        if (path is null)
        {
            return Error(FormulaDiagnostics.Inaccessible, reference, _access.PluginName);
        }

        Value value = Settle(owner with { Path = path, Type = member.DataType() });
        return value is Scalar { Node: { IsConstant: false } node } ? Named(node, member) : value;
    }

    /// <summary>Reads what a path leads to, if it is a scalar.</summary>
    private static Value Settle(Stored stored) =>
        Symbols.KindOf(stored.Type) is { } kind
            ? stored.Read(stored.Type.TypeKind == TypeKind.Enum ? "(int){0}" : "{0}", kind)
            : stored;

    private Value DefaultOf(ISymbol member, IOperation reference) =>
        StoredValues.SoleInitializer(member) is { } syntax
            && Model(syntax).GetOperation(syntax, _cancellation) is ISymbolInitializerOperation initializer
            ? Lower(initializer.Value)
            : Unsupported(reference, "it has no known default");

    private static bool MayBeNull(Stored stored) =>
        Symbols.IsNullableValue(stored.Type) || stored.Type.NullableAnnotation == NullableAnnotation.Annotated
        || stored.Type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.None }
            && stored.Path != MemberAccess.Self;

    private Node IsNull(Value value) => AsNode(
        Each(value, item => item switch
        {
            FittedArray { Array: { } array } => IsNull(array),
            Stored stored when stored.Type.IsReferenceType || MayBeNull(stored) =>
                stored.Read("({0} is null)", ValueKind.Boolean),
            _ => _graph.False,
        }),
        ValueKind.Boolean);

    private Stored NotNull(Stored stored, IOperation use)
    {
        if (!MayBeNull(stored))
        {
            return stored;
        }

        Require(!IsNull(stored), use, ": a value is null");
        return Present(stored);
    }

    private Stored Present(Stored stored) => !MayBeNull(stored) ? stored : stored with
    {
        Path = stored.Path + "!",
        Exists = stored.Exists & !IsNull(stored),
        Type = stored.Type.IsValueType ? stored.Type : stored.Type.WithNullableAnnotation(NullableAnnotation.NotAnnotated),
    };

    private Value NullableValue(Stored nullable, IOperation use)
    {
        Stored present = NotNull(nullable, use);
        return Settle(present with { Path = present.Path + ".Value", Type = Symbols.ElementType(nullable.Type) });
    }

    /// <summary>Applies an operation to each value that a choice may stand for.</summary>
    private Value Each(Value value, Func<Value, Value> apply) =>
        value is Choice choice ? Branch(choice.Condition, () => Each(choice.WhenTrue, apply), () => Each(choice.WhenFalse, apply))
        : value == Value.Invalid || value == Value.Nothing ? value
        : apply(value);
}
