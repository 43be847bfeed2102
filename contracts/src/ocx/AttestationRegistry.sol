// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {
    Attestation,
    Attestations,
    StoredAttestation,
    StoredSubjectAttestation,
    SubjectAttestation
} from "./Attestations.sol";
import {IssuerRegistry} from "./IssuerRegistry.sol";

/// @notice Stores what issuers have signed about wallets and subjects. Anyone may submit a signed
/// attestation, at any time while its nonce is current. All issuers share a subject's nonce.
contract AttestationRegistry is AccessControl, EIP712 {
    using Attestations for Attestation;
    using Attestations for SubjectAttestation;

    enum Kind {
        None,
        Wallet,
        Subject
    }

    string public constant DOMAIN_NAME = "OCX Attestation Registry";
    string public constant DOMAIN_VERSION = "2";
    bytes32 public constant ISSUER_ROLE = keccak256("ISSUER_ROLE");

    /// @notice Consulted by `isTrustedIssuerForAttestation` only; zero for none.
    address public issuerRegistry;
    mapping(address => uint64) public nextNonce;
    mapping(bytes32 => uint64) public nextSubjectNonce;
    mapping(bytes32 => Kind) public kindOf;
    mapping(address subject => mapping(bytes32 attestationType => bytes32)) public getLatestAttestationId;
    mapping(bytes32 subjectId => mapping(bytes32 attestationType => bytes32)) public getLatestSubjectAttestationId;

    mapping(bytes32 attestationId => StoredAttestation) private _ofWallets;
    mapping(bytes32 attestationId => StoredSubjectAttestation) private _ofSubjects;
    mapping(bytes32 attestationId => bool) private _revoked;

    event Attested(
        bytes32 indexed attestationId,
        address indexed subject,
        bytes32 indexed attestationType,
        address issuer,
        uint64 issuedAt,
        uint64 expiresAt,
        bytes32 dataHash,
        string uri
    );
    event SubjectAttested(
        bytes32 indexed attestationId,
        bytes32 indexed subjectId,
        bytes32 indexed attestationType,
        address issuer,
        uint64 issuedAt,
        uint64 expiresAt,
        bytes32 dataHash,
        string uri
    );
    event Revoked(bytes32 indexed attestationId, address indexed revokedBy, uint256 timestamp);
    event IssuerRegistrySet(address indexed oldRegistry, address indexed newRegistry);

    error AttestationRegistry_AlreadyRevoked();
    error AttestationRegistry_InvalidAdmin();
    error AttestationRegistry_InvalidExpiry();
    error AttestationRegistry_InvalidNonce();
    error AttestationRegistry_InvalidSignature();
    error AttestationRegistry_InvalidSubject();
    error AttestationRegistry_InvalidSubjectId();
    error AttestationRegistry_IssuerNotAllowed();
    error AttestationRegistry_NotRevocable();

    constructor(address admin) EIP712(DOMAIN_NAME, DOMAIN_VERSION) {
        require(admin != address(0), AttestationRegistry_InvalidAdmin());
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }

    /// @notice Stores a wallet attestation and makes it the latest of its type.
    function submitAttestation(Attestation calldata a, bytes calldata signature)
        external
        returns (bytes32 attestationId)
    {
        require(a.subject != address(0), AttestationRegistry_InvalidSubject());
        require(a.expiresAt == 0 || a.expiresAt > a.issuedAt, AttestationRegistry_InvalidExpiry());
        require(a.nonce == nextNonce[a.subject]++, AttestationRegistry_InvalidNonce());
        address issuer = _recoverIssuer(getAttestationDigest(a), signature);

        attestationId = a.id(issuer);
        kindOf[attestationId] = Kind.Wallet;
        getLatestAttestationId[a.subject][a.attestationType] = attestationId;
        StoredAttestation memory att =
            StoredAttestation(a.subject, a.attestationType, a.dataHash, a.data, a.uri, a.issuedAt, a.expiresAt, issuer);
        _ofWallets[attestationId] = att;
        emit Attested(
            attestationId, att.subject, att.attestationType, issuer, att.issuedAt, att.expiresAt, att.dataHash, att.uri
        );
    }

    /// @notice Stores a subject attestation and makes it the latest of its type. The subject need
    /// not exist in a SubjectRegistry.
    function submitSubjectAttestation(SubjectAttestation calldata a, bytes calldata signature)
        external
        returns (bytes32 attestationId)
    {
        require(a.subjectId != 0, AttestationRegistry_InvalidSubjectId());
        require(a.expiresAt == 0 || a.expiresAt > a.issuedAt, AttestationRegistry_InvalidExpiry());
        require(a.nonce == nextSubjectNonce[a.subjectId]++, AttestationRegistry_InvalidNonce());
        address issuer = _recoverIssuer(getSubjectAttestationDigest(a), signature);

        attestationId = a.id(issuer);
        kindOf[attestationId] = Kind.Subject;
        getLatestSubjectAttestationId[a.subjectId][a.attestationType] = attestationId;
        StoredSubjectAttestation memory att = StoredSubjectAttestation(
            a.subjectId, a.attestationType, a.dataHash, a.data, a.uri, a.issuedAt, a.expiresAt, issuer
        );
        _ofSubjects[attestationId] = att;
        emit SubjectAttested(
            attestationId,
            att.subjectId,
            att.attestationType,
            issuer,
            att.issuedAt,
            att.expiresAt,
            att.dataHash,
            att.uri
        );
    }

    /// @notice Lets an attestation's issuer, or an admin, withdraw it. It stays the latest of its
    /// type, so an older value does not come back.
    function revoke(bytes32 attestationId) external {
        (address issuer,,) = _summary(attestationId);
        require(issuer != address(0), AttestationRegistry_NotRevocable());
        require(msg.sender == issuer || hasRole(DEFAULT_ADMIN_ROLE, msg.sender), AttestationRegistry_NotRevocable());
        require(!_revoked[attestationId], AttestationRegistry_AlreadyRevoked());
        _revoked[attestationId] = true;
        emit Revoked(attestationId, msg.sender, block.timestamp);
    }

    function setIssuerRegistry(address issuerRegistry_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        emit IssuerRegistrySet(issuerRegistry, issuerRegistry_);
        issuerRegistry = issuerRegistry_;
    }

    /// @notice A wallet attestation; all zero for an unknown id.
    function getAttestation(bytes32 attestationId)
        public
        view
        returns (StoredAttestation memory att, bool revoked, bool expired)
    {
        att = _ofWallets[attestationId];
        return (att, _revoked[attestationId], _expired(att.expiresAt));
    }

    /// @notice A subject attestation; all zero for an unknown id.
    function getSubjectAttestation(bytes32 attestationId)
        public
        view
        returns (StoredSubjectAttestation memory att, bool revoked, bool expired)
    {
        att = _ofSubjects[attestationId];
        return (att, _revoked[attestationId], _expired(att.expiresAt));
    }

    function getLatest(address subject, bytes32 attestationType)
        external
        view
        returns (StoredAttestation memory att, bool revoked, bool expired)
    {
        return getAttestation(getLatestAttestationId[subject][attestationType]);
    }

    function getLatestSubject(bytes32 subjectId, bytes32 attestationType)
        external
        view
        returns (StoredSubjectAttestation memory att, bool revoked, bool expired)
    {
        return getSubjectAttestation(getLatestSubjectAttestationId[subjectId][attestationType]);
    }

    /// @notice Whether an attestation of either kind exists and is neither revoked nor expired.
    function isValid(bytes32 attestationId) external view returns (bool) {
        (address issuer,, uint64 expiresAt) = _summary(attestationId);
        return issuer != address(0) && !_revoked[attestationId] && !_expired(expiresAt);
    }

    /// @notice Whether the issuer registry trusts the attestation's issuer for its type. With no
    /// issuer registry, every issuer is trusted.
    function isTrustedIssuerForAttestation(bytes32 attestationId) external view returns (bool) {
        (address issuer, bytes32 attestationType,) = _summary(attestationId);
        if (issuer == address(0)) return false;
        return issuerRegistry == address(0) || IssuerRegistry(issuerRegistry).isTrustedForType(issuer, attestationType);
    }

    function getAttestationDigest(Attestation calldata a) public view returns (bytes32) {
        return _hashTypedDataV4(a.structHash());
    }

    function getSubjectAttestationDigest(SubjectAttestation calldata a) public view returns (bytes32) {
        return _hashTypedDataV4(a.structHash());
    }

    function _recoverIssuer(bytes32 digest, bytes calldata signature) private view returns (address) {
        (address signer, ECDSA.RecoverError fault,) = ECDSA.tryRecoverCalldata(digest, signature);
        require(fault == ECDSA.RecoverError.NoError, AttestationRegistry_InvalidSignature());
        require(hasRole(ISSUER_ROLE, signer), AttestationRegistry_IssuerNotAllowed());
        return signer;
    }

    /// @dev The fields that both kinds share. The issuer is zero for an unknown id.
    function _summary(bytes32 attestationId)
        private
        view
        returns (address issuer, bytes32 attestationType, uint64 expiresAt)
    {
        if (kindOf[attestationId] == Kind.Wallet) {
            StoredAttestation storage ofWallet = _ofWallets[attestationId];
            return (ofWallet.issuer, ofWallet.attestationType, ofWallet.expiresAt);
        }
        StoredSubjectAttestation storage ofSubject = _ofSubjects[attestationId];
        return (ofSubject.issuer, ofSubject.attestationType, ofSubject.expiresAt);
    }

    function _expired(uint64 expiresAt) private view returns (bool) {
        return expiresAt != 0 && block.timestamp >= expiresAt;
    }
}
