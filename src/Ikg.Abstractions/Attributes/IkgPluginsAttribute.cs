namespace Ikg;

/// <summary>Names the generated method that registers this assembly's plugins.</summary>
/// <param name="methodName">The name to use in place of <c>Add{Assembly}Plugins</c>.</param>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class IkgPluginsAttribute(string methodName) : Attribute
{
    /// <summary>The registration method's name.</summary>
    public string MethodName { get; } = methodName;
}
