using Foostore.Exchange.Authenticators;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>The first byte chooses the format. Google's message is bare, so that changes reach its parser.</summary>
internal sealed class AuthenticatorsTarget : ITarget
{
    public string Name => "authenticators";

    public IEnumerable<byte[]> Seeds() =>
        [
            [
                (byte)'g',
                0x0A,
                21,
                0x0A,
                3,
                1,
                2,
                3,
                0x12,
                3,
                .. "a:b"u8,
                0x1A,
                1,
                (byte)'a',
                0x20,
                2,
                0x28,
                2,
                0x30,
                1,
                0x38,
                9,
                0x18,
                2,
            ],
            Tagged(
                'l',
                "title\n# c\nQR-Code:otpauth://hotp/a%20b:c?secret=JBSWY3DP&issuer=a+b&counter=1&codeDisplay={\"note\":\"n\"}\r\n"
            ),
            Tagged('l', "otpauth-migration://offline?data=CgUKAwECAw%3D%3D"),
            Tagged(
                'a',
                """{"version":1,"header":{"slots":[{"type":1}]},"db":{"version":3,"groups":[{"uuid":"g","name":"w"}],"entries":[{"type":"steam","name":"n","issuer":"i","groups":["g"],"info":{"secret":"JBSWY3DP","algo":"SHA1","digits":5,"period":30,"pin":"1"}}]}}"""
            ),
            Tagged(
                '2',
                """{"schemaVersion":4,"servicesEncrypted":"","groups":[{"id":"g","name":"w"}],"services":[{"name":"n","secret":"JBSWY3DP","groupId":"g","updatedAt":1,"otp":{"label":"n:a","tokenType":"HOTP","counter":2}}]}"""
            ),
        ];

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'g', .. var message] => Imports.Accepts(
                Bytes($"{GoogleMigration.Scheme}offline?data={Convert.ToBase64String(message)}"),
                "otpauth"
            ),
            [(byte)'l', .. var text] => Imports.Accepts(text, "otpauth"),
            [(byte)'a', .. var json] => Imports.Accepts(json, "aegis"),
            [(byte)'2', .. var json] => Imports.Accepts(json, "2fas"),
            _ => false,
        };
}
