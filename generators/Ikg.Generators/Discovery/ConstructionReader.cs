using Ikg.Generators.Diagnostics;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using static Ikg.Generators.Discovery.Constructors;

namespace Ikg.Generators.Discovery;

/// <summary>Chooses a constructor, and sorts its parameters and the settable members into settings and services.</summary>
internal sealed class ConstructionReader(PluginSite site, IReadOnlyList<FittedProperty> fitted)
{
    private readonly List<Setting> _settings = [];
    private readonly List<string> _dependencies = [];

    /// <summary>No rule depends on an oracle, so a setting of one that cannot be read back does no harm.</summary>
    private bool IsStored => site.Kind != PluginKind.Oracle;

    public static Construction Read(PluginSite site, IReadOnlyList<FittedProperty> fitted) =>
        new ConstructionReader(site, fitted).Read();

    private static bool IsRequired(ISymbol member) =>
        member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    private static bool SameKey(string left, string right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    private Construction Read()
    {
        IMethodSymbol? constructor = Choose(site.Type);
        if (constructor is null)
        {
            Refuse(site.Type, "needs a constructor that does not take another instance of it");
        }

        string[] arguments = [.. (constructor?.Parameters ?? []).Select(ReadParameter)];
        string[] passed = [.. _settings.Select(setting => setting.Member)];
        foreach (ISymbol member in site.Type.DataMembers().Where(member => IsSettable(member) && !passed.Contains(member.Name)))
        {
            ReadMember(member);
        }

        WarnOfOtherConstructors();
        return new Construction(new(arguments), new(_dependencies), new(_settings));
    }

    private string ReadParameter(IParameterSymbol parameter)
    {
        string type = parameter.Type.FullName();
        if (parameter.Type.TypeKind == TypeKind.Error)
        {
            site.Findings.Fail();
        }

        if (parameter.RefKind is RefKind.Ref or RefKind.Out || parameter.Type.IsRefLikeType
            || (IsService(parameter) && !parameter.IsOptional && parameter.Type is { IsValueType: true } or IArrayTypeSymbol))
        {
            Refuse(parameter, "can be neither a setting nor a service; take a number, text, list or service, by value");
        }

        if (parameter.Attribute($"{Injection}.ServiceKeyAttribute") is not null)
        {
            return "arguments.PluginName";
        }

        if (IsService(parameter))
        {
            _dependencies.Add(type);
            TypedConstant? key =
                parameter.Attribute($"{Injection}.FromKeyedServicesAttribute")?.ConstructorArguments.FirstOrDefault();
            string keyText = key?.Type is { } keyType && key.Value.Value is { } value ? Cast(keyType, value) : "";
            bool isOptional = parameter.IsOptional || parameter.NullableAnnotation == NullableAnnotation.Annotated;
            return $"arguments.{(isOptional ? "OptionalService" : "Service")}<{type}>({keyText})";
        }

        Setting setting = ReadConstructorSetting(parameter);
        string keyLiteral = CSharpText.Literal(setting.Key);
        string read = $"arguments.Read({keyLiteral}, {setting.Converter})";
        return parameter.HasExplicitDefaultValue
            ? $"arguments.Has({keyLiteral}) ? {read} : {Cast(parameter.Type, parameter.ExplicitDefaultValue)}"
            : read;
    }

    private static string Cast(ITypeSymbol type, object? constant) =>
        constant is null ? $"default({type.FullName()})" : $"({type.FullName()})({CSharpText.Literal(constant)})";

    private Setting ReadConstructorSetting(IParameterSymbol parameter)
    {
        ISymbol? holder = site.Type.DataMembers().FirstOrDefault(member => Keeps(member, parameter) && IsReadable(member));
        SettingRoute route = holder is not null ? SettingRoute.Constructor
            : !IsPrimary(parameter.ContainingSymbol) ? SettingRoute.Unrecorded
            : site.Type.IsValueType ? SettingRoute.CapturedParameter
            : SettingRoute.CopiedParameter;
        if (route == SettingRoute.Unrecorded && IsStored)
        {
            Refuse(parameter, "is a setting; keep it unchanged in a property of the same name, so that a study can store it");
        }

        if (holder is not null && IsRequired(holder))
        {
            Refuse(holder, "is set by the constructor; remove 'required'");
        }

        return Add(holder ?? parameter, parameter, route, isRequired: !parameter.HasExplicitDefaultValue);
    }

    private void ReadMember(ISymbol member)
    {
        ITypeSymbol type = member.DataType();
        if (SettingConverter.For(type, null) is not null && IsReadable(member))
        {
            Add(member, member, IsRequired(member) ? SettingRoute.Initializer : SettingRoute.Assigned, IsRequired(member));
        }
        else if (IsRequired(member))
        {
            Refuse(member, "is required but cannot be a setting; take it as a constructor parameter");
        }
        else if (IsStored && type.TypeKind != TypeKind.Error)
        {
            WarnOfLoss(member, $"a setting cannot be a {type.ToDisplayString()}; change its type or remove its setter");
        }
    }

    private void WarnOfOtherConstructors()
    {
        IParameterSymbol[] parameters = [.. site.Type.InstanceConstructors.SelectMany(each => each.Parameters)];
        IEnumerable<ISymbol> lost = site.Type.DataMembers().Where(member => IsStored
            && parameters.Any(parameter => !IsService(parameter) && IsNamesake(member, parameter))
            && !_settings.Any(setting => SameKey(setting.Key, member.Name.TrimStart('_'))));
        foreach (ISymbol member in lost)
        {
            WarnOfLoss(member, "only another constructor sets it; make it a public property with an init accessor");
        }
    }

    private void WarnOfLoss(ISymbol member, string reason) =>
        site.Findings.Report(DeclarationDiagnostics.NotASetting, site.LocationOf(member), member.Name, reason);

    private Setting Add(ISymbol holder, ISymbol source, SettingRoute route, bool isRequired)
    {
        FittedProperty? bounds = fitted.FirstOrDefault(each => each.Property.Name == holder.Name);
        var setting = new Setting(
            holder.Name, route, source.DataType().FullName(), SettingConverter.For(source.DataType(), bounds)!)
        {
            Default = isRequired ? null : DefaultValue.Text(site, source),
            Summary = DocComment.Summary(holder),
            IsRequired = isRequired,
            IsFitted = bounds is not null,
        };
        string? rival = SameKey(setting.Key, "plugin") ? "the plugin's name"
            : _settings.Where(other => SameKey(other.Key, setting.Key)).Select(other => $"'{other.Member}'").FirstOrDefault();
        if (rival is not null)
        {
            site.Findings.Report(DeclarationDiagnostics.SettingClash, site.LocationOf(holder), holder.Name, rival);
        }

        _settings.Add(setting);
        return setting;
    }

    private bool IsReadable(ISymbol member) => site.CanReach(member is IPropertySymbol property ? property.GetMethod : member);

    private bool IsSettable(ISymbol member)
    {
        ISymbol? setter = member is IFieldSymbol { IsReadOnly: false } ? member : (member as IPropertySymbol)?.SetMethod;
        return !member.IsStatic && site.CanReach(setter) && setter!.IsPublicOrInternal();
    }

    private void Refuse(ISymbol culprit, string reason) =>
        site.Findings.Report(DeclarationDiagnostics.CannotConstruct, site.LocationOf(culprit), culprit.Name, reason);
}
