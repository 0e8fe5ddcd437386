namespace Ikg;

/// <summary>
/// Lets formulas call a static method as it is, with arguments that need no derivative: settings, constants and integers.
/// For any other argument, use <see cref="DerivativeAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class OpaqueAttribute : Attribute;
