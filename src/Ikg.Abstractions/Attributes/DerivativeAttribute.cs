namespace Ikg;

/// <summary>
/// Declares the derivative of a static method in one parameter. Formulas then call the method as it is, so its body may be
/// any C#. It must give the same result for the same arguments, on any thread.
/// </summary>
/// <param name="parameter">The parameter that varies.</param>
/// <param name="method">A static method of the same type, with the same parameters, that returns the derivative.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class DerivativeAttribute(string parameter, string method) : Attribute
{
    /// <summary>The name of the parameter that varies.</summary>
    public string Parameter { get; } = parameter;

    /// <summary>The name of the method that returns the derivative.</summary>
    public string Method { get; } = method;
}
