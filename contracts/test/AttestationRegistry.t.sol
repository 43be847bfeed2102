// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AttestationRegistry} from "../src/ocx/AttestationRegistry.sol";
import {
    Attestation,
    StoredAttestation,
    StoredSubjectAttestation,
    SubjectAttestation
} from "../src/ocx/Attestations.sol";
import {IssuerRegistry} from "../src/ocx/IssuerRegistry.sol";
import {Test} from "./support/Test.sol";

/// @dev The rules that both kinds of attestation share; it runs once for each kind.
abstract contract AttestationRules is Test {
    bytes32 constant KYB = keccak256("KYB_PASS");
    AttestationRegistry registry = new AttestationRegistry(address(this));
    address issuer = vm.addr(SIGNER_KEY);

    function digest(uint64 expiresAt, uint64 nonce) internal view virtual returns (bytes32);
    function submit(uint64 expiresAt, uint64 nonce, bytes memory signature) internal virtual returns (bytes32);
    function latest() internal view virtual returns (address by, bool revoked, bool expired);

    function setUp() public {
        vm.warp(NOW);
        registry.grantRole(registry.ISSUER_ROLE(), issuer);
    }

    function attest(uint256 key, uint64 expiresAt, uint64 nonce) internal returns (bytes32) {
        return submit(expiresAt, nonce, sign(key, digest(expiresAt, nonce)));
    }

    function refused(uint256 key, uint64 expiresAt, uint64 nonce, bytes4 reason) internal {
        bytes memory signature = sign(key, digest(expiresAt, nonce));
        vm.expectRevert(reason);
        submit(expiresAt, nonce, signature);
    }

    function testFuzz_OnlyTheNextNonceIsAccepted(uint64 nonce) public {
        attest(SIGNER_KEY, 0, 0);
        if (nonce != 1) refused(SIGNER_KEY, 0, nonce, AttestationRegistry.AttestationRegistry_InvalidNonce.selector);
        attest(SIGNER_KEY, 0, 1);
    }

    function test_IssuersShareANonce() public {
        refused(OTHER_KEY, 0, 0, AttestationRegistry.AttestationRegistry_IssuerNotAllowed.selector);
        registry.grantRole(registry.ISSUER_ROLE(), vm.addr(OTHER_KEY));
        attest(SIGNER_KEY, 0, 0);
        refused(OTHER_KEY, 0, 0, AttestationRegistry.AttestationRegistry_InvalidNonce.selector);
        attest(OTHER_KEY, 0, 1);
        (address by,,) = latest();
        vm.assertEq(by, vm.addr(OTHER_KEY));
    }

    function test_RefusesMalformedSignatures() public {
        bytes memory malleated = signMalleated(SIGNER_KEY, digest(0, 0));
        vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidSignature.selector);
        submit(0, 0, malleated);
        vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidSignature.selector);
        submit(0, 0, "");
    }

    function test_ExpiresAtTheSecondGiven() public {
        refused(SIGNER_KEY, NOW, 0, AttestationRegistry.AttestationRegistry_InvalidExpiry.selector);
        bytes32 id = attest(SIGNER_KEY, NOW + 1, 0);
        vm.assertTrue(registry.isValid(id));
        vm.warp(NOW + 1);
        vm.assertFalse(registry.isValid(id));
        (, bool revoked, bool expired) = latest();
        vm.assertTrue(expired && !revoked);
    }

    function test_IssuerOrAdminRevokesOnce() public {
        bytes32 first = attest(SIGNER_KEY, 0, 0);
        bytes32 second = attest(SIGNER_KEY, 0, 1);
        vm.expectRevert(AttestationRegistry.AttestationRegistry_NotRevocable.selector);
        vm.prank(STRANGER);
        registry.revoke(second);
        vm.expectRevert(AttestationRegistry.AttestationRegistry_NotRevocable.selector);
        registry.revoke("unknown");

        vm.expectEmit();
        emit AttestationRegistry.Revoked(second, issuer, NOW);
        vm.prank(issuer);
        registry.revoke(second);
        (, bool revoked,) = latest();
        vm.assertTrue(revoked && registry.isValid(first) && !registry.isValid(second));

        registry.revoke(first);
        vm.expectRevert(AttestationRegistry.AttestationRegistry_AlreadyRevoked.selector);
        registry.revoke(first);
    }

    function test_TrustFollowsTheIssuerRegistry() public {
        bytes32 id = attest(SIGNER_KEY, 0, 0);
        vm.assertTrue(registry.isTrustedIssuerForAttestation(id));
        vm.assertFalse(registry.isTrustedIssuerForAttestation("unknown") || registry.isValid("unknown"));

        IssuerRegistry issuers = new IssuerRegistry(address(this));
        expectMissingRole(STRANGER, 0);
        registry.setIssuerRegistry(address(issuers));
        registry.setIssuerRegistry(address(issuers));
        vm.assertFalse(registry.isTrustedIssuerForAttestation(id));
        issuers.setIssuerActive(issuer, true);
        issuers.setIssuerTypePermission(issuer, KYB, true);
        vm.assertTrue(registry.isTrustedIssuerForAttestation(id));
    }
}

contract WalletAttestationTest is AttestationRules {
    function claim(uint64 expiresAt, uint64 nonce) internal pure returns (Attestation memory) {
        return Attestation(WALLET, KYB, "hash", "data", "ipfs://x", NOW, expiresAt, nonce);
    }

    function digest(uint64 expiresAt, uint64 nonce) internal view override returns (bytes32) {
        return registry.getAttestationDigest(claim(expiresAt, nonce));
    }

    function submit(uint64 expiresAt, uint64 nonce, bytes memory signature) internal override returns (bytes32) {
        return registry.submitAttestation(claim(expiresAt, nonce), signature);
    }

    function latest() internal view override returns (address, bool, bool) {
        (StoredAttestation memory att, bool revoked, bool expired) = registry.getLatest(WALLET, KYB);
        return (att.issuer, revoked, expired);
    }

    function test_StoresEveryField() public {
        bytes32 id = attest(SIGNER_KEY, NOW + 9, 0);
        vm.assertEq(id, keccak256(abi.encode(WALLET, KYB, bytes32("hash"), bytes32("data"), NOW, issuer, 0)));
        vm.assertEq(uint8(registry.kindOf(id)), 1);
        (StoredAttestation memory att,,) = registry.getAttestation(id);
        vm.assertEq(
            abi.encode(att),
            abi.encode(StoredAttestation(WALLET, KYB, "hash", "data", "ipfs://x", NOW, NOW + 9, issuer))
        );
    }

    function test_RefusesZeroAddresses() public {
        Attestation memory blank;
        vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidSubject.selector);
        registry.submitAttestation(blank, "");
        vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidAdmin.selector);
        new AttestationRegistry(address(0));
    }
}

contract SubjectAttestationTest is AttestationRules {
    function claim(uint64 expiresAt, uint64 nonce) internal pure returns (SubjectAttestation memory) {
        return SubjectAttestation(SUBJECT, KYB, "hash", "data", "ipfs://x", NOW, expiresAt, nonce);
    }

    function digest(uint64 expiresAt, uint64 nonce) internal view override returns (bytes32) {
        return registry.getSubjectAttestationDigest(claim(expiresAt, nonce));
    }

    function submit(uint64 expiresAt, uint64 nonce, bytes memory signature) internal override returns (bytes32) {
        return registry.submitSubjectAttestation(claim(expiresAt, nonce), signature);
    }

    function latest() internal view override returns (address, bool, bool) {
        (StoredSubjectAttestation memory att, bool revoked, bool expired) = registry.getLatestSubject(SUBJECT, KYB);
        return (att.issuer, revoked, expired);
    }

    function test_StoresEveryField() public {
        bytes32 id = attest(SIGNER_KEY, NOW + 9, 0);
        bytes32 prefix = keccak256("SUBJECT_ATTESTATION_V1");
        vm.assertEq(id, keccak256(abi.encode(prefix, SUBJECT, KYB, bytes32("hash"), bytes32("data"), NOW, issuer, 0)));
        vm.assertEq(uint8(registry.kindOf(id)), 2);
        (StoredSubjectAttestation memory att,,) = registry.getSubjectAttestation(id);
        vm.assertEq(
            abi.encode(att),
            abi.encode(StoredSubjectAttestation(SUBJECT, KYB, "hash", "data", "ipfs://x", NOW, NOW + 9, issuer))
        );
    }

    function test_RefusesTheZeroId() public {
        SubjectAttestation memory blank;
        vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidSubjectId.selector);
        registry.submitSubjectAttestation(blank, "");
    }
}
