using System.Reflection;
using System.Reflection.Emit;

namespace Foostore.Cli.Tests;

/// <summary>
/// What a type uses, read from its metadata and its IL, so that no using directive has to give it away.
/// </summary>
internal static class CompiledUses
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>The outermost types that a type uses, together with its nested types, lambdas and iterators.</summary>
    public static IEnumerable<Type> Of(Type type) => Mentioned(type).SelectMany(Parts).Select(Outermost).Distinct();

    private static IEnumerable<Type?> Mentioned(Type type) =>
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. Constraints(type.GetGenericArguments()),
            .. type.GetCustomAttributesData().Select(attribute => attribute.AttributeType),
            .. type.GetFields(Declared).Select(field => field.FieldType),
            .. type.GetMembers(Declared).OfType<MethodBase>().SelectMany(InMethod),
            .. type.GetNestedTypes(Declared).SelectMany(Mentioned),
        ];

    private static IEnumerable<Type?> InMethod(MethodBase method)
    {
        List<Type?> types = [.. InSignature(method), .. Constraints(GenericArguments(method))];
        if (method.GetMethodBody() is { } body)
        {
            var catches = body.ExceptionHandlingClauses.Where(clause =>
                clause.Flags == ExceptionHandlingClauseOptions.Clause
            );
            types.AddRange(catches.Select(clause => clause.CatchType));
            types.AddRange(body.LocalVariables.Select(local => local.LocalType));
            types.AddRange(Tokens(body.GetILAsByteArray()!).SelectMany(token => InToken(method, token)));
        }

        return types;
    }

    private static IEnumerable<Type?> InToken(MethodBase user, int token) =>
        user.Module.ResolveMember(token, user.DeclaringType!.GetGenericArguments(), GenericArguments(user)) switch
        {
            Type type => [type],
            FieldInfo field => [field.DeclaringType, field.FieldType],
            MethodBase method => [method.DeclaringType, .. InSignature(method), .. GenericArguments(method)],
            var other => throw new InvalidOperationException(
                $"{user} uses {other}, which is no type, field or method."
            ),
        };

    private static IEnumerable<Type?> InSignature(MethodBase method) =>
        [(method as MethodInfo)?.ReturnType, .. method.GetParameters().Select(parameter => parameter.ParameterType)];

    private static Type[] GenericArguments(MethodBase method) =>
        method.IsGenericMethod ? method.GetGenericArguments() : [];

    private static IEnumerable<Type> Constraints(Type[] parameters) =>
        parameters.SelectMany(parameter => parameter.GetGenericParameterConstraints());

    private static IEnumerable<int> Tokens(byte[] il)
    {
        var at = 0;
        while (at < il.Length)
        {
            var code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            if (
                code.OperandType
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineTok
                    or OperandType.InlineType
            )
            {
                yield return BitConverter.ToInt32(il, at);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }

    private static IEnumerable<Type> Parts(Type? type) =>
        type switch
        {
            null or { IsGenericParameter: true } or { IsFunctionPointer: true } => [],
            { HasElementType: true } => Parts(type.GetElementType()),
            { IsConstructedGenericType: true } =>
            [
                type.GetGenericTypeDefinition(),
                .. type.GenericTypeArguments.SelectMany(Parts),
            ],
            _ => [type],
        };

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;
}
